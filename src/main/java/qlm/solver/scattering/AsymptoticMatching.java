package qlm.solver.scattering;

import static qlm.math.Rounding.ROUNDING;

import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.PotentialProfile;
import qlm.solver.shooting.Precision;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.WavePhase;
import qlm.solver.wave.WaveFunction;

/** One radial problem at one energy: the {@link RegularSolution} joined to the equation that takes over in the {@link PotentialTail}. */
final class AsymptoticMatching {
    /** The tail's panels aim at this share of the promised accuracy. */
    private static final double PANEL_SHARE = 1e-4;

    /** kR at the least radius: an outgoing wave's first octave then has room for two panels. */
    private static final double LEAST_PHASE = 2.2 * OscillatoryPanel.LEAST_PHASE;

    /** The radius lies this factor beyond a wall or a break, which then is no edge of the tail's first panel. */
    private static final double CLEARANCE = 1.01;

    /** Where r²|U| is under this for good, Calogero's equation is tame. */
    private static final double WEAK = 0.1;

    /** A potential that is weak everywhere is left to Calogero's equation from this share of its range on. */
    private static final double EARLY = 0x1p-24;

    /** δ, or at the threshold a and the δ that counts the levels; {@code error} is that of δ or a. */
    record Outcome(double phaseShift, double length, double error, RegularSolution.Edge edge) {}

    private final RegularSolution regular;
    private final Kernel kernel;
    private final DomainAnalysis domain;
    private final Asymptote limit;
    private final PotentialTail tail;
    private final double goal;

    AsymptoticMatching(
            RegularSolution regular, Kernel kernel, DomainAnalysis domain, Asymptote limit, PotentialTail tail) {
        this.regular = regular;
        this.kernel = kernel;
        this.domain = domain;
        this.limit = limit;
        this.tail = tail;
        this.goal = PANEL_SHARE * Math.min(1e-7, WaveFunction.accuracy(domain.problem));
    }

    /** The phase shift at ε above the threshold, with the tail starting at least {@code widening} times further out. */
    @Nullable
    Outcome above(double epsilon, Precision precision, double widening) {
        double k = Math.sqrt(epsilon);
        double least = Math.max(LEAST_PHASE / k, CLEARANCE * Math.max(tail.lastBreak(), domain.problem.from()));
        JostSolution wave = new JostSolution(tail, kernel, k, goal);
        RegularSolution.Edge edge = wave.follow(widening * least)
                ? regular.integrate(domain, limit, epsilon, wave.radius, precision)
                : null;
        if (edge == null) {
            return null;
        }
        double halfTurns = edge.turns() + domain.problem.l() / 2.0;
        double free = k * edge.radius();
        WavePhase phase = wave.phase(edge.theta(), edge.scale());
        double phaseShift = Math.fma(halfTurns, Math.PI, -free) + phase.phi() + wave.integral;
        double rounding = 4 * ROUNDING * (free + Math.PI * halfTurns + Math.abs(wave.integral));
        double error = edge.error() / phase.amplitudeSquared() + wave.error + rounding;
        return new Outcome(phaseShift, Double.NaN, error, edge);
    }

    /** The scattering length. */
    @Nullable
    Outcome atThreshold(Precision precision, double widening) {
        double strong = lastStrongPlace();
        double radius = CLEARANCE * Math.max(strong > 0 ? strong : EARLY * range(), domain.problem.from());
        RegularSolution.Edge edge = regular.integrate(domain, limit, 0, widening * radius, precision);
        CalogeroEquation calogero = new CalogeroEquation(tail, range(), goal);
        return edge != null && calogero.follow(edge)
                ? new Outcome(Math.PI * calogero.levels + 0.0, calogero.length, calogero.lengthError, edge)
                : null;
    }

    /** The length that a scattering length is small or large against: where V ends, or else where it does most. */
    double range() {
        PotentialProfile profile = domain.profile();
        double strongest = 0;
        double place = domain.problem.from() > 0 ? domain.problem.from() : 1;
        for (int i = 0; i < profile.size; i++) {
            if (strength(i) > strongest) {
                strongest = strength(i);
                place = profile.x[i];
            }
        }
        return strongest > WEAK ? lastStrongPlace() : place;
    }

    /** The place after the last one where V is strong, or 0. */
    private double lastStrongPlace() {
        PotentialProfile profile = domain.profile();
        for (int i = profile.size - 1; i >= 0; i--) {
            if (strength(i) > WEAK) {
                return profile.x[Math.min(i + 1, profile.size - 1)];
            }
        }
        return 0;
    }

    /** r²|U|, with U measured from its limit, and 0 where that is only rounding. */
    private double strength(int i) {
        PotentialProfile profile = domain.profile();
        double excess = Math.abs(profile.u[i] - domain.threshold);
        return excess > 16 * Math.ulp(domain.threshold) ? profile.x[i] * profile.x[i] * excess : 0;
    }
}
