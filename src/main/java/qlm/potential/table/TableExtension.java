package qlm.potential.table;

import qlm.Decimals;

/**
 * A table's curve past one of its ends, as formulas of the coordinate.
 *
 * @param formula the best guess, which meets the interpolant at the end
 * @param lowered that guess less its uncertainty
 * @param limitError the uncertainty of the value far away; zero for a wall
 */
record TableExtension(String formula, String lowered, double limitError, String description) {
    /** One end of a table; {@code side} is 1 for the last point and -1 for the first, and the slope is outward. */
    record End(String coordinate, int side, double position, double value, double slope, double margin) {
        /** The formula for how far outward of {@code origin} the coordinate is. */
        String distanceFrom(double origin) {
            return side > 0
                    ? "(" + coordinate + " - " + literal(origin) + ")"
                    : "(" + literal(origin) + " - " + coordinate + ")";
        }
    }

    /** The lowered wall is straight, and less steep than the end by this share, in case the true curve bends down. */
    private static final double SLOPE_DOUBT = 0.2;

    /** A curve that falls outward may fall this many times as fast, which allows for a Coulomb core. */
    private static final double DIVE_DOUBT = 4;

    /**
     * The wall {@code value + slope * expm1(rate * d) / rate} at a distance d past the end, which has the end's value,
     * slope and, through its rate, curvature. At a rate of zero it is the tangent.
     */
    static TableExtension wall(End end, double rate) {
        String distance = end.distanceFrom(end.position());
        String rise = rate > 0
                ? literal(end.slope() / rate) + "*expm1(" + literal(rate) + "*" + distance + ")"
                : literal(end.slope()) + "*" + distance;
        double lowSlope = end.slope() > 0 ? (1 - SLOPE_DOUBT) * end.slope() : DIVE_DOUBT * end.slope();
        return new TableExtension(
                literal(end.value()) + " + " + rise,
                literal(end.value() - end.margin()) + " + " + literal(lowSlope) + "*" + distance,
                0,
                rate > 0 ? "an exponential wall" : end.slope() > 0 ? "a straight wall" : "the curve's tangent");
    }

    static String literal(double value) {
        return "(" + Decimals.text(value) + ")";
    }
}
