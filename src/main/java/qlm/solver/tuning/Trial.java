package qlm.solver.tuning;

import org.jspecify.annotations.Nullable;
import qlm.solver.domain.Refusal;

/**
 * Where the state lies at one value of the unknown.
 *
 * @param excess positive if it lies above its target: an energy, or at the threshold a phase, which may be infinite
 * @param error a bound on the error of that
 * @param missing whether the state is not bound, so that the threshold stands in for its energy
 * @param fault why nothing is known, if so
 */
record Trial(
        double value,
        double excess,
        double error,
        boolean missing,
        @Nullable Refusal fault) {
    static Trial of(double value, double excess, double error) {
        return new Trial(value, excess, error, false, null);
    }

    static Trial failed(double value, Refusal fault) {
        return new Trial(value, Double.NaN, Double.NaN, false, fault);
    }

    /** 1 if the state is surely above its target, -1 if surely below, and else 0. */
    int side() {
        return excess > error ? 1 : excess < -error ? -1 : 0;
    }

    /** The excess's mean rate of change from here to another trial. */
    double slopeTo(Trial other) {
        return (other.excess - excess) / (other.value - value);
    }

    /** Where the straight line through this trial and another meets the target; not finite if there is no such line. */
    double secant(Trial other) {
        double slope = slopeTo(other);
        return Double.isFinite(slope) ? value - excess / slope : Double.NaN;
    }
}
