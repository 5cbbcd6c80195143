package qlm.math;

/** The size of a double's rounding. */
public final class Rounding {
    /** The unit roundoff: the largest relative error of one operation. */
    public static final double ROUNDING = 0x1p-53;

    private Rounding() {}
}
