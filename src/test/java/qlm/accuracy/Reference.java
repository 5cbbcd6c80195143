package qlm.accuracy;

import java.util.Locale;
import org.apache.commons.numbers.core.DD;

/** The true answer to a case. */
sealed interface Reference {
    /** The state exists. Its kinetic energy, good to three digits or more, includes the centrifugal term. */
    record Bound(DD energy, double kinetic) implements Reference {
        /** What a tolerance is relative to. */
        double scale() {
            return Math.max(Math.abs(energy.hi()), kinetic);
        }

        double distanceTo(double other) {
            return Math.abs(energy.subtract(other).hi());
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%s with <T> = %.3g", energy.hi(), kinetic);
        }
    }

    /** The potential binds only so many states, which is fewer than were asked for. */
    record Absent(int boundStates) implements Reference {}

    /** The problem has no answer. */
    record Invalid() implements Reference {}
}
