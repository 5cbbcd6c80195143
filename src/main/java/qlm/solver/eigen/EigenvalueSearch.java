package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;

/**
 * Finds one state from nothing: trial energies until the branches nearly meet, the Newton iteration from there, and an
 * audit. If the audit finds too much error, it all starts again from that energy, more finely.
 */
public final class EigenvalueSearch {
    /** The Newton iteration is tried once the mismatch is under this, in radians. */
    private static final double NEARLY_MATCHED = 0.25;

    /** And once its step is under this share of the binding energy, which sets how far the domain has to reach. */
    private static final double SMALL_STEP = 0.08;

    private static final int MAX_POLISHES = 6;
    private static final int MAX_TRIALS = 200;

    /** The iteration's share of the tolerance. */
    public static final double ITERATION_SHARE = 0.004;

    /** The share of the tolerance that may be used, allowing for the error of the kinetic energy itself. */
    public static final double USABLE_SHARE = 0.95;

    /** A result that uses more than this share is worth a finer try, so that its mesh can serve its neighbours too. */
    private static final double COMFORTABLE_SHARE = 0.3;

    /** The half-width of the bracket that settles a state among others as close as the tolerance. */
    private static final double BRACKET_SHARE = 0.2;

    /** After this many trials, it is time to make sure that the state exists. */
    private static final int TRIALS_ON_TRUST = 4;

    /** A WKB count this many times n needs no check, which might have astronomically many nodes to count. */
    private static final int SURELY_MORE = 100;

    /** Where the state's own energies are under this share of a constant in V, rounding would make V look rough. */
    private static final double DWARFED = 1e-7;

    /** A state bound by less than this share of its kinetic energy may be one exactly at the threshold. */
    private static final double BARELY_BOUND = 1e-9;

    /**
     * What a search or a warm step found, in ε.
     *
     * @param polished whether the shot holds the state itself, rather than only a trial beside it
     */
    public record Finding(double epsilon, double error, ErrorEstimator.Report report, boolean polished) {
        double allowed(Problem problem) {
            return problem.tolerance() * Math.max(Math.abs(epsilon), report.kinetic());
        }
    }

    private final Shot shot;
    private final ErrorEstimator audit;
    private final BoundStateCount census;
    private final EffectivePotential equation;
    private long attemptLimit;
    private @Nullable Finding last;

    public EigenvalueSearch(Shot shot, ErrorEstimator audit) {
        this.shot = shot;
        this.audit = audit;
        this.census = new BoundStateCount(shot);
        this.equation = shot.equation;
    }

    /** What the last search found, if the shot still holds that state. */
    @Nullable
    public Finding held() {
        return last;
    }

    /**
     * Finds state n.
     *
     * @param guess an ε near the state's, or NaN
     */
    public State find(AnalysedProblem site, int n, double guess) {
        last = null;
        int iterationsBefore = shot.iterations;
        long evaluationsBefore = site.turnTo().evaluations();
        attemptLimit = shot.attempts() + Shot.MAX_ATTEMPTS;
        Refusal refusal = site.refusalOf(n);
        Finding best = null;
        if (refusal == null) {
            DomainAnalysis survey = site.survey();
            boolean doubtful = !survey.endless && n > WkbEstimate.statesBelow(survey, survey.threshold) - 1;
            if (survey.fault() == null && (!doubtful || mayExist(site, n))) {
                best = refine(site, n, WkbEstimate.orHint(survey, n, guess));
            }
            refusal = site.refusalOf(n);
        }
        int iterations = shot.iterations - iterationsBefore;
        long evaluations = equation.sampler().evaluations() - evaluationsBefore;
        if (refusal != null || best == null) {
            Refusal reason = refusal != null ? refusal : Refusal.notConverged(whyNothing(site.survey()));
            return reason.of(n, State.Effort.withoutMesh(iterations, evaluations));
        }
        double twoMass = equation.twoMass();
        State.Effort effort = shot.left.panels.count == 0 || shot.right.panels.count == 0
                ? State.Effort.withoutMesh(iterations, evaluations)
                : shot.effort(iterations, false, evaluations);
        if (best.error() <= USABLE_SHARE * best.allowed(site.problem)) {
            return State.found(n, best.epsilon() / twoMass, best.error() / twoMass, effort);
        }
        return Refusal.notConverged(whyNotEnough(best, site.problem)).of(n, effort);
    }

    private boolean mayExist(AnalysedProblem site, int n) {
        DomainAnalysis survey = site.survey();
        if (!survey.endless
                && !site.isCounted()
                && WkbEstimate.statesBelow(survey, survey.threshold) < SURELY_MORE * (n + 10.0)) {
            boolean careful = equation.isCareful();
            double origin = equation.origin();
            site.turnTo();
            site.setCount(census.count(survey, attemptLimit));
            equation.setCareful(careful);
            equation.measureFrom(origin);
        }
        return site.refusalOf(n) == null;
    }

    /** Tries ever finer precisions, and returns the best finding. */
    private @Nullable Finding refine(AnalysedProblem site, int n, double firstGuess) {
        Problem problem = site.problem;
        Finding best = null;
        double guess = firstGuess;
        equation.measureFrom(dwarfingConstant(site.survey(), n, guess) / equation.twoMass());
        for (Precision precision = Precision.first(problem.tolerance()); ; ) {
            Finding found = shoot(
                    site, guess, new Shot.Aim(n, precision, equation.twoMass() * equation.origin(), attemptLimit));
            boolean trusted = found != null && (found.polished() || (precision.isFinest() && equation.isCareful()));
            if (found != null && trusted && (best == null || !(best.error() < found.error()))) {
                best = found;
            }
            boolean comfortable =
                    found != null && trusted && found.error() <= COMFORTABLE_SHARE * found.allowed(problem);
            if (found != null && comfortable && isSurelyBound(site, n, found)) {
                last = found.polished() && equation.origin() == 0 ? found : null;
                return found;
            }
            if (!mayExist(site, n) || comfortable || (precision.isFinest() && equation.isCareful())) {
                return best != null && isSurelyBound(site, n, best) ? best : null;
            }
            boolean clustered = found != null && !found.polished();
            boolean noisy =
                    found == null || !(found.report().rounding() < COMFORTABLE_SHARE / 2 * found.allowed(problem));
            boolean careFirst = found != null && noisy && !equation.isCareful();
            equation.setCareful(equation.isCareful() || noisy || clustered || precision.isFinest());
            precision = clustered ? Precision.finest() : careFirst ? precision : precision.finer();
            guess = found == null ? guess : found.epsilon();
            double threshold = site.survey().threshold;
            if (noisy && threshold - guess < Math.abs(threshold) / 2) {
                equation.measureFrom(threshold / equation.twoMass());
            }
        }
    }

    private static boolean isSurelyBound(AnalysedProblem site, int n, Finding found) {
        return site.isProven(n) || !isBarelyBound(site.survey(), found.epsilon(), found.report());
    }

    /** The bottom or the threshold, if V has to be measured from there; else 0. Wave panels need V to all its digits. */
    private static double dwarfingConstant(DomainAnalysis survey, int n, double guess) {
        double nearest = survey.threshold - guess < guess - survey.bottom() ? survey.threshold : survey.bottom();
        return Math.abs(guess - nearest) < (n > 1000 ? 0.01 : DWARFED) * Math.abs(nearest) ? nearest : 0;
    }

    /** Whether only a census can tell this state from one exactly at the threshold. */
    public static boolean isBarelyBound(DomainAnalysis survey, double epsilon, ErrorEstimator.Report report) {
        double binding = survey.threshold - epsilon;
        return !survey.endless && !(binding > BARELY_BOUND * report.kinetic() + 64 * Math.ulp(epsilon));
    }

    /** The relative error that the iteration aims at. It converges too fast for a loose tolerance to save much. */
    public static double aim(Problem problem) {
        return Math.min(problem.tolerance(), 1e-11);
    }

    /** One search at one precision. */
    private @Nullable Finding shoot(AnalysedProblem site, double guess, Shot.Aim aim) {
        DomainAnalysis survey = site.survey();
        EnergyBracket bracket = new EnergyBracket(survey);
        double trial = guess;
        int polishes = 0;
        for (int trials = 1; trials <= MAX_TRIALS; trials++) {
            if (trials == TRIALS_ON_TRUST && !mayExist(site, aim.n())) {
                return null;
            }
            Shot.Outcome outcome = shot.march(survey, trial, aim);
            if (outcome == Shot.Outcome.FAILED) {
                if (shot.attempts() > attemptLimit || !bracket.mayRetreat()) {
                    return null;
                }
                bracket.shun(trial);
                trial = bracket.split();
                continue;
            }
            bracket.record(trial, outcome, shot.mismatch);
            if (outcome == Shot.Outcome.NO_WELL) {
                trial = bracket.split();
                continue;
            }
            double mismatch = shot.mismatch;
            double rate = shot.rate;
            double allowed = aim(site.problem) * Math.max(Math.abs(trial), shot.kinetic());
            // The kinetic energy is the trial's. Close under a threshold, the state's may be far smaller.
            double resolution = Math.min(BRACKET_SHARE * allowed, 1e-9 * (survey.threshold - trial));
            resolution = Math.max(resolution, 2 * Math.ulp(trial));
            if (bracket.radius() <= resolution) {
                // The audit sees one well's state; the margins stand for the others, which are its twins.
                ErrorEstimator.Report report = audit.of(survey);
                return new Finding(
                        bracket.middle(),
                        1.25 * bracket.radius() + Math.min(shot.wells, 4) * report.total(),
                        report,
                        false);
            }
            boolean near = Math.abs(mismatch) < NEARLY_MATCHED / (1 << (3 * polishes))
                    && Math.abs(mismatch / rate) < SMALL_STEP * (survey.threshold - trial);
            if (near && polishes < MAX_POLISHES) {
                polishes++;
                if (shot.polish(ITERATION_SHARE * allowed)) {
                    ErrorEstimator.Report report = audit.of(survey);
                    if (!report.fragile()) {
                        return new Finding(
                                shot.absoluteEpsilon() + report.shift(),
                                shot.iterationError + report.afterShift(),
                                report,
                                true);
                    }
                }
                // If ε has settled and the phase has not, another level is too close for the iteration to tell apart.
                polishes = shot.iterationError < allowed ? MAX_POLISHES : polishes;
            }
            trial = bracket.next(trial, mismatch, rate, resolution);
        }
        return null;
    }

    private String whyNothing(DomainAnalysis survey) {
        if (shot.attempts() > attemptLimit || !survey.isCompleteAt(shot.absoluteEpsilon())) {
            return "no estimate: V has more structure than one state's work allows. Use `interval` to keep to a part";
        }
        return "no estimate: the solution could not be followed across the domain. V may be too singular, or the state"
                + " too extended. Try `interval`, or other units";
    }

    private String whyNotEnough(Finding best, Problem problem) {
        ErrorEstimator.Report report = best.report();
        String cause = report.rounding() >= report.mesh() + report.truncation()
                ? "rounding"
                : report.mesh() >= report.truncation()
                        ? "a roughness of V that the mesh cannot resolve"
                        : "a singular end";
        double twoMass = equation.twoMass();
        String estimate = "best estimate " + Decimals.text(best.epsilon() / twoMass);
        if (!Double.isFinite(best.error())) {
            return estimate + ", but its error could not be bounded";
        }
        return estimate + " ± " + Decimals.text(best.error() / twoMass, 2) + ", limited by " + cause
                + ". A `tolerance` of "
                + Decimals.text(2 * best.error() / best.allowed(problem) * problem.tolerance(), 1)
                + " would accept it";
    }
}
