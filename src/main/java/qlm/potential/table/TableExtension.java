package qlm.potential.table;

import java.util.Optional;
import qlm.Decimals;
import qlm.potential.table.TabulatedCurve.Level;

/** A table's curve past one of its ends, and the bounds of the true curve there, as formulas of the coordinate. */
sealed interface TableExtension {
    /**
     * Which curve is wanted.
     *
     * @param side -1 for the lower bound, 0 for the best guess, 1 for the upper bound
     * @param zero the value from which the curve is measured, whose error widens the bounds
     * @param alone whether nothing is added to the curve that could outgrow a wall which levels off
     */
    record Bound(int side, Level zero, boolean alone) {
        /** What the bound adds to the table's values, beside its own margin. */
        double shift() {
            return side * zero.error() - zero.value();
        }
    }

    /** One end of a table; {@code side} is 1 for the last point and -1 for the first. */
    record End(String coordinate, int side, double position, double value, double margin) {
        static End of(TablePoints points, CurveSection inside, String coordinate, int side) {
            int index = side > 0 ? points.size() - 1 : 0;
            double position = points.positions()[index];
            return new End(
                    coordinate,
                    side,
                    position,
                    points.values()[index],
                    inside.pieceAt(position).uncertainty());
        }

        /** The formula for how far outward of {@code origin} the coordinate is. */
        String distanceFrom(double origin) {
            return side > 0
                    ? "(" + coordinate + " - " + literal(origin) + ")"
                    : "(" + literal(origin) + " - " + coordinate + ")";
        }
    }

    String formula(Bound bound);

    /** For the user, with a limit counted from this zero. */
    String description(double zero);

    /** The value far away, if there is one. */
    Optional<Level> limit();

    /** The end's value for ever. */
    record Flat(Level level) implements TableExtension {
        @Override
        public Optional<Level> limit() {
            return Optional.of(level);
        }

        @Override
        public String formula(Bound bound) {
            return literal(
                    level.equals(bound.zero()) ? 0 : level.value() + bound.shift() + bound.side() * level.error());
        }

        @Override
        public String description(double zero) {
            return "a constant";
        }
    }

    /**
     * The wall {@code value + slope * expm1(rate * d) / rate} at a distance d past the end, which has the end's value,
     * slope and, through its rate, curvature. At a rate of zero it is the tangent. Slopes are outward.
     *
     * @param levelling the rate at which the lower bound loses its slope, becoming a logarithm
     */
    record Wall(End end, double slope, double rate, double leastSlope, double greatestSlope, double levelling)
            implements TableExtension {
        @Override
        public String formula(Bound bound) {
            String rise = bound.side() < 0 ? leastRise(bound.alone()) : rise(bound.side() > 0 ? greatestSlope : slope);
            return literal(end.value() + bound.shift() + bound.side() * end.margin()) + " + " + rise;
        }

        @Override
        public Optional<Level> limit() {
            return Optional.empty();
        }

        private String rise(double steepness) {
            return rate > 0
                    ? literal(steepness / rate) + "*expm1(" + literal(rate) + "*" + distance() + ")"
                    : literal(steepness) + "*" + distance();
        }

        private String leastRise(boolean alone) {
            return alone && levelling > 0
                    ? literal(leastSlope / levelling) + "*ln(1 + " + literal(levelling) + "*" + distance() + ")"
                    : literal(leastSlope) + "*" + distance();
        }

        private String distance() {
            return end.distanceFrom(end.position());
        }

        @Override
        public String description(double zero) {
            return rate > 0 ? "an exponential wall" : slope > 0 ? "a straight wall" : "the curve's tangent";
        }
    }

    /**
     * The tail {@code limit - gap * w}, where w = (u at the end / u)^power falls from 1 to 0 and u is the distance from
     * the origin. Its bounds allow for the margin at the end, for the limit far out, and for the shape in between. If
     * the curve is measured from this very limit, that is exact, and its error widens the bounds further in.
     *
     * @param value the limit, which the true one may be so far {@code below} or {@code above}
     * @param remarks what the description says after the limit
     */
    record Tail(
            End end,
            double origin,
            double value,
            double below,
            double above,
            double gap,
            double power,
            double shapeError,
            String remarks)
            implements TableExtension {
        private static final int DIGITS_SHOWN = 8;

        @Override
        public String formula(Bound bound) {
            String w = "(" + literal(Math.abs(end.position() - origin)) + "/" + end.distanceFrom(origin) + ")^"
                    + literal(power);
            double far = limit().orElseThrow().equals(bound.zero())
                    ? 0
                    : bound.side()
                            * ((bound.side() < 0 ? below : above) + bound.zero().error());
            double near = bound.side() * (end.margin() + bound.zero().error());
            double shape = bound.side() * shapeError;
            String formula =
                    literal(value - bound.zero().value() + far) + " - " + literal(gap + far - near - shape) + "*" + w;
            return shape == 0 ? formula : formula + " - " + literal(shape) + "*(" + w + ")^2";
        }

        @Override
        public Optional<Level> limit() {
            return Optional.of(new Level(value, Math.max(below, above)));
        }

        @Override
        public String description(double zero) {
            return "a tail with limit " + Decimals.text(value - zero, DIGITS_SHOWN) + remarks;
        }
    }

    private static String literal(double value) {
        return "(" + Decimals.text(value) + ")";
    }
}
