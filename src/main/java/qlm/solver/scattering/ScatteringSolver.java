package qlm.solver.scattering;

import static qlm.math.Rounding.ROUNDING;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.Status;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.BoundStateCount;
import qlm.solver.scattering.AsymptoticMatching.Outcome;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;
import qlm.solver.wave.WaveFunction;

/**
 * Phase shifts and scattering lengths of radial problems. Use one for each thread, and keep it.
 *
 * <p>Each answer is found twice, on different meshes and with the tail starting at different radii. Its error is the
 * estimated error of the first plus their difference. With A the larger of 1e-10 and the problem's tolerance, it is {@link
 * Status#OK} if the error of δ is under A·max(1, |δ|), or that of the angle atan(a/range) under A.
 */
@Internal
public final class ScatteringSolver {
    /** The plain precision, then the one in extended precision. */
    private static final List<Precision> PRECISIONS = List.of(
            new Precision(0, 1e-11, 20, 1e-13), new Precision(Precision.finest().level(), 2e-13, 22, 1e-13));

    /** The second pass starts this much deeper in any barrier, and allows this share of the roughness. */
    private static final double DEEPENING = 1.5;

    private static final double REFINING = 0.4;

    /** Under this k, the wave is not yet free where the tail is given up. */
    private static final double LEAST_WAVE_NUMBER = 0x1p20 / PotentialTail.FARTHEST;

    /** The second pass starts its tail this much further out: no power of two, so that no octave is shared. */
    private static final double WIDENING = 1.37;

    /** A tail's power is read to this accuracy, and nearer than this to a limit no sum would converge. */
    private static final double POWER_MARGIN = 1e-3;

    /** A scattering length with a larger relative error is at a pole, where even its sign is in doubt. */
    private static final double AT_POLE = 1e-3;

    private final ArrayMath math = ArrayMath.fastest();
    private final Kernel kernel = Kernel.on(math);

    private final Evaluators evaluators = new Evaluators(math);
    private final RegularSolution regular = new RegularSolution(kernel);
    private final Shot shot = new Shot(kernel);

    // Of the answer in hand: V's limit, and the cost so far.
    private double threshold;
    private int shots;
    private LongSupplier evaluations = () -> 0;

    /**
     * The scattering at this energy, which is on V's own scale: the threshold is V's limit.
     *
     * @throws IllegalArgumentException unless the problem is radial and reaches to infinity
     */
    public Scattering scatter(Problem problem, double energy) {
        return scatter(problem, limit -> energy);
    }

    /** As {@link #scatter}, at this kinetic energy far away. */
    public Scattering overThreshold(Problem problem, double kinetic) {
        return scatter(problem, limit -> limit + kinetic);
    }

    private Scattering scatter(Problem problem, DoubleUnaryOperator energyFromThreshold) {
        if (!problem.isRadial() || Double.isFinite(problem.to())) {
            throw new IllegalArgumentException("scattering needs a radial problem without an outer wall");
        }
        EffectivePotential potential = evaluators.potentialOf(problem);
        shots = 0;
        long before = potential.evaluator().evaluations();
        evaluations = () -> potential.evaluator().evaluations() - before;
        DomainAnalysis domain = new DomainAnalysis(potential);
        Asymptote limit = Objects.requireNonNull(domain.right().asymptote());
        PotentialTail tail = new PotentialTail(domain, limit);
        threshold = limit.limit();
        double energy = energyFromThreshold.applyAsDouble(threshold);
        Refusal refusal = objection(domain, limit, tail, energy);
        if (refusal != null) {
            return refused(refusal);
        }
        double epsilon = potential.twoMass() * (energy - threshold);
        if (energy > threshold && epsilon < LEAST_WAVE_NUMBER * LEAST_WAVE_NUMBER) {
            return refused(Refusal.notConverged("the wave number is under the limit of "
                    + Decimals.text(LEAST_WAVE_NUMBER, 1) + ". Give the threshold itself as the energy"));
        }
        return epsilon == 0 && problem.l() > 0
                ? byLevinson(domain, tail)
                : measure(new AsymptoticMatching(regular, kernel, domain, limit, tail), problem, epsilon);
    }

    private static @Nullable Refusal objection(
            DomainAnalysis domain, Asymptote limit, PotentialTail tail, double energy) {
        if (limit.kind() != Asymptote.Kind.LEVEL && limit.kind() != Asymptote.Kind.UNDEFINED) {
            return Refusal.invalid("V has no finite limit as r goes to inf, so there is no free wave to compare with");
        }
        if (domain.fault() != null) {
            return domain.fault();
        }
        if (energy < limit.limit()) {
            return Refusal.invalid("the energy is below the threshold at " + Decimals.text(limit.limit())
                    + ", which is V's limit, so nothing comes in from afar. The scattering length is at that energy");
        }
        double power = tail.power();
        String falls = "V falls off as 1/r" + (Math.abs(power - 1) < POWER_MARGIN ? "" : "^" + Decimals.text(power, 3));
        String cut = ". Screen it, or cut it off with if(r < R, ..., 0)";
        if (power < 1 + POWER_MARGIN) {
            return Refusal.invalid(falls + ", and a phase shift exists only for a tail shorter than Coulomb's" + cut);
        }
        if (energy == limit.limit() && domain.problem.l() == 0 && power < 3 + POWER_MARGIN) {
            return Refusal.invalid(falls + ", and a scattering length exists only for a tail shorter than 1/r^3" + cut);
        }
        if (energy == limit.limit() && (power < 2 - POWER_MARGIN || domain.endless)) {
            return Refusal.invalid(falls + ", so the phase shift grows without bound towards the threshold" + cut);
        }
        return null;
    }

    /** At the threshold δ is π for each bound state, and what a 1/r² tail adds by changing l. */
    private Scattering byLevinson(DomainAnalysis domain, PotentialTail tail) {
        int l = domain.problem.l();
        double shift = 0;
        double shiftError = 0;
        if (tail.power() <= 2 + POWER_MARGIN) {
            PotentialEvaluator.Estimate strength = tail.inverseSquare();
            double exponent = BoundaryValue.exponent(strength.value());
            shift = Math.PI / 2 * (l + 1 - exponent);
            shiftError = Math.PI * (BoundaryValue.exponent(strength.value() + strength.error()) - exponent);
        }
        int before = shot.iterations();
        int levels = BoundStateCount.of(domain, shot, WorkBudget.forOneState());
        shots = shot.iterations() - before;
        if (levels == BoundStateCount.UNKNOWN) {
            return refused(Refusal.notConverged("the bound states could not be counted"));
        }
        double phaseShift = Math.PI * levels + shift;
        double error = 8 * ROUNDING * (Math.PI * levels + Math.abs(shift) + l) + shiftError;
        double scale = Math.max(1, Math.abs(phaseShift));
        if (!(error <= WaveFunction.accuracy(domain.problem) * scale)) {
            return refused(Refusal.notConverged(bestEstimate(phaseShift, error, scale)));
        }
        double none = Double.NaN;
        return new Scattering(
                Status.OK, threshold, phaseShift, error, none, none, shots, none, 0, evaluations.getAsLong(), null);
    }

    private Scattering measure(AsymptoticMatching matching, Problem problem, double epsilon) {
        String reason =
                "no estimate: the solution could not be followed to infinity. V may oscillate for ever, or be too"
                        + " singular";
        for (Precision precision : PRECISIONS) {
            Outcome first = pass(matching, epsilon, precision, 1);
            Outcome second = first == null ? null : pass(matching, epsilon, checking(precision), WIDENING);
            if (first == null || second == null) {
                continue;
            }
            double value = epsilon > 0 ? first.phaseShift() : first.length();
            double error = first.error()
                    + (Double.isInfinite(second.edge().error()) ? second.error() : 0)
                    + Math.abs(value - (epsilon > 0 ? second.phaseShift() : second.length()));
            double unit = epsilon > 0 ? 1 : matching.range();
            double scale = epsilon > 0 ? Math.max(1, Math.abs(value)) : unit + value * value / unit;
            if (epsilon == 0 && !(error < AT_POLE * Math.max(unit, Math.abs(value)))) {
                reason = "a level lies within rounding of the threshold, where the scattering length has a pole";
            } else if (Double.isInfinite(first.edge().error() + second.edge().error())) {
                reason =
                        "a resonance or a level lies within rounding of this energy, so the multiple of π in the phase shift is open. Move the energy or a parameter a little";
            } else if (error <= WaveFunction.accuracy(problem) * scale) {
                return found(first, error);
            } else if (Double.isFinite(error)) {
                reason = bestEstimate(value, error, scale);
            }
        }
        return refused(Refusal.notConverged(reason));
    }

    private static String bestEstimate(double value, double error, double scale) {
        return "best estimate " + Decimals.text(value) + " ± " + Decimals.text(error, 2)
                + WaveFunction.advice(error / scale);
    }

    private static Precision checking(Precision first) {
        return new Precision(
                first.level(), REFINING * first.roughness(), first.depth() + DEEPENING, first.waveDefect());
    }

    private @Nullable Outcome pass(AsymptoticMatching matching, double epsilon, Precision precision, double widening) {
        shots++;
        return epsilon > 0 ? matching.above(epsilon, precision, widening) : matching.atThreshold(precision, widening);
    }

    private Scattering found(Outcome outcome, double error) {
        boolean hasLength = !Double.isNaN(outcome.length());
        return new Scattering(
                Status.OK,
                threshold,
                outcome.phaseShift(),
                hasLength ? 2 * ROUNDING * outcome.phaseShift() : error,
                outcome.length(),
                hasLength ? error : Double.NaN,
                shots,
                outcome.edge().radius(),
                outcome.edge().panels(),
                evaluations.getAsLong(),
                null);
    }

    private Scattering refused(Refusal refusal) {
        return Scattering.refused(refusal, shots, evaluations.getAsLong());
    }
}
