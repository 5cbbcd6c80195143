package qlm.solver.wave;

import static qlm.solver.spectral.GaussLegendre.NODES;

import org.hipparchus.util.MathUtils;

/**
 * A {@link PanelShape} put in its place: it starts at {@code anchor + rest}, and ends {@code width} to the right of that, or
 * to the left if that is negative.
 *
 * <p>A place is given as {@code base + offset} and never summed, since the sum would lose the digits of a narrow well
 * far from the origin, or of a small distance from a wall.
 */
record EigenfunctionPiece(double anchor, double rest, double width, double factor, PanelShape shape) {
    /** A stretch whose ends are this near to the piece's own, as a share of its width, is the piece. */
    private static final double SAME_END = 0x1p-51;

    double low() {
        return anchor + (rest + Math.min(0, width));
    }

    double high() {
        return anchor + (rest + Math.max(0, width));
    }

    double value(double base, double offset) {
        return factor * shape.value(t(base, offset));
    }

    /** The values at {@code base + offsets[j]}, which are the Gauss nodes between the offsets {@code from} and {@code to}. */
    void values(double base, double from, double to, double[] offsets, double[] values) {
        double first = t(base, from);
        double last = t(base, to);
        boolean whole = Math.abs(Math.min(first, last)) <= SAME_END && Math.abs(Math.max(first, last) - 1) <= SAME_END;
        for (int j = 0; j < NODES; j++) {
            values[j] = whole ? factor * shape.valueAtNode(first < last ? j : NODES - 1 - j) : value(base, offsets[j]);
        }
    }

    double slope(double base, double offset) {
        return Math.signum(width) * factor * shape.slope(t(base, offset));
    }

    double envelope(double place) {
        return Math.abs(factor) * shape.envelope(t(place, 0));
    }

    EigenfunctionPiece times(double multiple) {
        return new EigenfunctionPiece(anchor, rest, width, factor * multiple, shape);
    }

    /** The mirror image in x = 0. */
    EigenfunctionPiece mirrored() {
        return new EigenfunctionPiece(-anchor, -rest, -width, factor, shape);
    }

    EigenfunctionPiece shifted(double distance) {
        MathUtils.SumAndResidual moved = MathUtils.twoSum(anchor, distance);
        return new EigenfunctionPiece(moved.getSum(), rest + moved.getResidual(), width, factor, shape);
    }

    private double t(double base, double offset) {
        return (base - anchor - rest + offset) / width;
    }
}
