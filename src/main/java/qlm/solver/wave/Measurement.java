package qlm.solver.wave;

import org.jspecify.annotations.Nullable;
import qlm.Internal;

/** A number that comes from wave functions, or NaN with the reason why there is none of known accuracy. */
@Internal
public record Measurement(double value, @Nullable String message) {
    static Measurement none(String message) {
        return new Measurement(Double.NaN, message);
    }
}
