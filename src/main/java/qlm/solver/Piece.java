package qlm.solver;

/**
 * A {@link Shape} put in its place: it starts at {@code anchor + rest}, and ends {@code width} to the right of that, or
 * to the left if that is negative.
 *
 * <p>A place is given as {@code base + offset} and never summed, since the sum would lose the digits of a narrow well
 * far from the origin, or of a small distance from a wall.
 */
record Piece(double anchor, double rest, double width, double factor, Shape shape) {
    double low() {
        return anchor + (rest + Math.min(0, width));
    }

    double high() {
        return anchor + (rest + Math.max(0, width));
    }

    double value(double base, double offset) {
        return factor * shape.value(t(base, offset));
    }

    double slope(double base, double offset) {
        return Math.signum(width) * factor * shape.slope(t(base, offset));
    }

    double envelope(double place) {
        return Math.abs(factor) * shape.envelope(t(place, 0));
    }

    Piece times(double multiple) {
        return new Piece(anchor, rest, width, factor * multiple, shape);
    }

    /** The mirror image in x = 0. */
    Piece mirrored() {
        return new Piece(-anchor, -rest, -width, factor, shape);
    }

    Piece shifted(double distance) {
        double sum = anchor + distance;
        double kept = sum - anchor;
        double lost = (anchor - (sum - kept)) + (distance - kept);
        return new Piece(sum, rest + lost, width, factor, shape);
    }

    private double t(double base, double offset) {
        return (base - anchor - rest + offset) / width;
    }
}
