package qlm.solver.scattering;

import static qlm.math.Rounding.ROUNDING;
import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Resolution;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;
import qlm.solver.spectral.GaussLegendre;

/** U less its limit, far out in a radial problem, with all its digits however small it gets. */
final class PotentialTail {
    /** A series over the tail is given up here. Further out a formula's powers may overflow, and V would seem to end. */
    static final double FARTHEST = 0x1p150;

    /** And after this many panels, which only a tail that oscillates for ever needs. */
    static final int MAX_PANELS = 100_000;

    /** A fast value whose error bound is above this share of it is computed again in extended precision. */
    private static final double NOISY = 2e-15;

    /** The errors of U may take this share of what a panel is allowed. */
    static final double NOISE_SHARE = 0.01;

    /** The octaves of r between which the tail is read, and the stride of the search for the farthest readable one. */
    private static final int LAST_OCTAVE = 200;

    private static final int FIRST_OCTAVE = -100;
    private static final int STRIDE = 8;

    /** With this relative error in one octave, the next still has digits enough to give any power under 10. */
    private static final double READABLE = 1e-9;

    /** The relative error that the strength of a 1/r² tail is read to. */
    private static final double SHARP = 1e-14;

    /** Smaller values are about to lose digits to underflow. */
    private static final double SMALLEST = 1e-280;

    /** The powers of two neighbouring octaves differ by less than this in a power law, even with a logarithm. */
    private static final double STEADY = 0.01;

    /** What is left of a change that shrinks by 10% or more an octave is under this many times its last step. */
    private static final double REST = 10;

    /** The last panel's nodes, U there, and a bound on the error of that. */
    final double[] r = new double[NODES];

    final double[] u = new double[NODES];
    final double[] noise = new double[NODES];

    private final DomainAnalysis domain;
    private final EffectivePotential potential;
    private final Asymptote asymptote;

    PotentialTail(DomainAnalysis domain, Asymptote asymptote) {
        this.potential = domain.potential();
        this.domain = domain;
        this.asymptote = asymptote;
    }

    /** The p for which V nears its limit as r⁻ᵖ; ∞ if it is faster than any power, or follows none. */
    double power() {
        double place = farthestKnownTo(READABLE);
        double middle = excess(place).value();
        double inner = FastMath.log(2, excess(place / 2).value() / middle);
        double outer = FastMath.log(2, middle / excess(2 * place).value());
        return place > 0 && Math.abs(outer - inner) < STEADY ? outer : Double.POSITIVE_INFINITY;
    }

    /** The limit of r²U for a tail whose power is 2, the centrifugal term's included. */
    PotentialEvaluator.Estimate inverseSquare() {
        double place = farthestKnownTo(SHARP);
        double weight = potential.twoMass() * place * place;
        double outer = weight * excess(place).value();
        double inner = weight / 4 * excess(place / 2).value();
        double error = REST * Math.abs(outer - inner) + weight * excess(place).error();
        return new PotentialEvaluator.Estimate(
                outer + potential.centrifugal(), place > 0 ? error : Double.POSITIVE_INFINITY);
    }

    /**
     * The farthest power of two, past the last break, at which V's excess over its limit is known to this relative
     * error; 0 if there is none. A limit that is not 0 swamps the tail at some distance, and so do terms that cancel.
     */
    private double farthestKnownTo(double error) {
        int first = Math.max(
                FIRST_OCTAVE,
                Math.getExponent(Math.max(lastBreak(), potential.problem().from())) + 2);
        int octave = LAST_OCTAVE;
        while (!isKnownTo(error, octave)) {
            if (octave <= first) {
                return 0;
            }
            octave = Math.max(first, octave - STRIDE);
        }
        while (octave < LAST_OCTAVE && isKnownTo(error, octave + 1)) {
            octave++;
        }
        return Math.scalb(1.0, octave);
    }

    private boolean isKnownTo(double error, int octave) {
        PotentialEvaluator.Estimate excess = excess(Math.scalb(1.0, octave));
        return Math.abs(excess.value()) > SMALLEST && excess.error() <= error * Math.abs(excess.value());
    }

    /** The last place where V is not smooth, or 0. */
    double lastBreak() {
        return domain.breakpoints().list().stream()
                .mapToDouble(Breakpoint::position)
                .max()
                .orElse(0);
    }

    /**
     * Beyond this, V only dies away, so that a series that seems to have converged has.
     *
     * @param negligibleAt the change of U that may be ignored from a given r on
     */
    double reach(double from, DoubleUnaryOperator negligibleAt) {
        double last = new Resolution(domain.breakpoints())
                .lastSurprise(from, r -> negligibleAt.applyAsDouble(r) / potential.twoMass());
        return Math.max(lastBreak(), last);
    }

    /** The first breakpoint after one place, or else the other. */
    double nextBreak(double from, double to) {
        domain.cover(from, to, WorkBudget.forOneState());
        return domain.breakpoints().next(from, to);
    }

    /** Whether the structure of U that a panel's nodes could miss is proved to be no more than this. */
    boolean isResolved(double from, double to, double negligible) {
        double inV = negligible / potential.twoMass();
        return new Resolution(domain.breakpoints()).unseen(from, to, inV) <= inV;
    }

    /** Samples one panel. An error of U under {@code harmless} is not worth extended precision. */
    void fill(double from, double to, double harmless) {
        for (int j = 0; j < NODES; j++) {
            r[j] = Math.fma(to - from, GaussLegendre.PLACES[j], from);
        }
        potential.evaluator().valuesWithErrors(r, false, u, noise, NODES);
        for (int j = 0; j < NODES; j++) {
            u[j] -= asymptote.limit();
            noise[j] += ROUNDING * Math.abs(asymptote.limit());
            if (!(noise[j] <= Math.max(NOISY * Math.abs(u[j]), harmless / potential.twoMass()))) {
                PotentialEvaluator.Estimate extended =
                        potential.evaluator().extendedExcess(from, (to - from) * GaussLegendre.PLACES[j], asymptote);
                u[j] = extended.value();
                noise[j] = extended.error();
            }
            u[j] = potential.u(r[j], u[j]);
            noise[j] = potential.twoMass() * noise[j] + 4 * ROUNDING * Math.abs(u[j]);
        }
    }

    private PotentialEvaluator.Estimate excess(double place) {
        return potential.evaluator().extendedExcess(place, 0, asymptote);
    }
}
