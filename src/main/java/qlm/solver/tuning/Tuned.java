package qlm.solver.tuning;

import org.jspecify.annotations.Nullable;
import qlm.solver.Status;
import qlm.solver.domain.Refusal;

/**
 * A value of the unknown with a bound on its error, or the reason why there is none.
 *
 * @param trials how many values were tried
 * @param warmStart whether it was carried along an axis
 */
public record Tuned(
        Status status,
        double value,
        double error,
        int trials,
        boolean warmStart,
        @Nullable String message) {
    public static Tuned refused(Refusal refusal) {
        return new Tuned(refusal.status(), Double.NaN, Double.NaN, 0, false, refusal.message());
    }

    static Tuned found(double value, double error) {
        return new Tuned(Status.OK, value, error, 0, false, null);
    }

    public boolean isOk() {
        return status == Status.OK;
    }

    Tuned after(int spentTrials, boolean warm) {
        return new Tuned(status, value, error, spentTrials, warm, message);
    }

    Tuned saying(@Nullable String remark) {
        return new Tuned(status, value, error, trials, warmStart, remark);
    }
}
