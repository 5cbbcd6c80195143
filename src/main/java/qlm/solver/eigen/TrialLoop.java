package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Shot;

/**
 * The shooting method's outer loop: trial energies narrow a bracket around state n until the branches nearly meet, and
 * Newton's iteration is tried from there. If that cannot tell the state from a close neighbour, the bracket closes on it.
 */
public final class TrialLoop {
    private static final int MAX_TRIALS = 200;

    /** Newton's iteration is tried this often, each time from a mismatch that is eight times smaller. */
    private static final int MAX_HANDOVERS = 6;

    /** After this many trials, it is time to make sure that the state exists. */
    private static final int TRIALS_ON_TRUST = 4;

    /**
     * When Newton's iteration takes over.
     *
     * @param mismatch the largest, in radians
     * @param stepShare the largest step, as a share of the binding energy, which sets how far the domain has to reach
     */
    public record Handover(double mismatch, double stepShare) {}

    /** What the caller wants of the state, and the result of type {@code R} that it makes of it. */
    public interface Goal<R> {
        /** The error in ε that would do, judged from a trial and its 2m⟨T⟩. */
        double allowedError(double trial, double kinetic);

        /** The half-width at which the bracket counts as closed. */
        double resolution(double trial, double allowedError);

        /** Runs Newton's iteration on the shot. Null lets the trials go on. */
        @Nullable
        R converge(double allowedError);

        /** The result once the bracket has closed, with the shot at one of its ends. */
        @Nullable
        R enclosed(double middle, double radius);

        /** Asked once, if the first trials do not find the state. */
        default boolean stateMayExist() {
            return true;
        }
    }

    private TrialLoop() {}

    /** Null if the state is not found. */
    public static <R> @Nullable R find(
            Shot shot, Integration setting, int n, double guess, Handover handover, Goal<R> goal) {
        DomainAnalysis domain = setting.domain();
        EnergyBracket bracket = new EnergyBracket(domain);
        double trial = guess;
        int handovers = 0;
        for (int trials = 1; trials <= MAX_TRIALS; trials++) {
            if (trials == TRIALS_ON_TRUST && !goal.stateMayExist()) {
                return null;
            }
            Shot.Outcome outcome = shot.shoot(setting, n, trial);
            if (outcome == Shot.Outcome.FAILED) {
                if (setting.budget().isSpent() || !bracket.mayRetreat()) {
                    return null;
                }
                bracket.shun(trial);
                trial = bracket.split();
                continue;
            }
            bracket.record(trial, outcome, shot.mismatch());
            if (outcome == Shot.Outcome.NO_WELL) {
                trial = bracket.split();
                continue;
            }
            double mismatch = shot.mismatch();
            double rate = shot.rate();
            double allowed = goal.allowedError(trial, shot.kinetic());
            double resolution = Math.max(goal.resolution(trial, allowed), 2 * Math.ulp(trial));
            if (bracket.radius() <= resolution) {
                return goal.enclosed(bracket.middle(), bracket.radius());
            }
            boolean near = Math.abs(mismatch) < handover.mismatch() / (1 << (3 * handovers))
                    && Math.abs(mismatch / rate) < handover.stepShare() * (domain.threshold - trial);
            if (near && handovers < MAX_HANDOVERS) {
                R result = goal.converge(allowed);
                if (result != null) {
                    return result;
                }
                // If ε has settled and the phase has not, another level is too close for the iteration to tell apart.
                handovers = shot.iterationError() < allowed ? MAX_HANDOVERS : handovers + 1;
            }
            trial = bracket.next(trial, mismatch, rate, resolution);
        }
        return null;
    }
}
