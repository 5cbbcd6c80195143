package qlm.potential.program;

import qlm.Internal;

/**
 * A place where V does something that samples could miss.
 *
 * @param width for a {@link Kind#FEATURE}, the length over which it happens; otherwise 0
 * @param source the step of the formula that gives rise to it
 */
@Internal
public record Landmark(double position, double width, Kind kind, int source) {
    public enum Kind {
        /** A factor vanishes. V is smooth, but may have a well that is narrow beside its distance from the origin. */
        HINT,
        /** A smooth bump, dip or step. */
        FEATURE,
        /** V or its slope may jump. */
        KINK,
        /** A denominator, or the argument of a root or logarithm, vanishes. V may be infinite. */
        POLE,
        /** Two pieces of a tabulated curve meet. */
        KNOT
    }

    /** Whether V may fail to be analytic here, so that a panel has to end here. */
    public boolean isBreak() {
        return kind != Kind.HINT && kind != Kind.FEATURE;
    }
}
