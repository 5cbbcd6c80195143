package qlm.solver.wave;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;
import qlm.solver.spectral.GaussLegendre;

/** χ as one shot gave it: {@link EigenfunctionPiece}s where it matters, and 0 in the {@link WkbTail} beyond them. Immutable. */
final class Eigenfunction {
    /** A place at which χ is known to vanish, as this power of the distance. */
    record Zero(double place, double order) {}

    final Problem problem;
    final WkbTail tail;

    /** From left to right. */
    final List<EigenfunctionPiece> pieces;

    private final List<Zero> zeros;
    private final double[] lows;

    Eigenfunction(Problem problem, List<EigenfunctionPiece> pieces, List<Zero> zeros, WkbTail tail) {
        this.problem = problem;
        this.pieces = pieces.stream()
                .sorted(Comparator.comparingDouble(EigenfunctionPiece::low))
                .toList();
        this.zeros = zeros;
        this.tail = tail;
        this.lows = this.pieces.stream().mapToDouble(EigenfunctionPiece::low).toArray();
    }

    Eigenfunction times(double factor) {
        List<EigenfunctionPiece> scaled =
                pieces.stream().map(piece -> piece.times(factor)).toList();
        return new Eigenfunction(problem, scaled, zeros, tail.times(factor));
    }

    /** Null in the tails. A piece may miss its neighbour or a wall by a rounding, which counts as part of it. */
    @Nullable
    EigenfunctionPiece pieceAt(double place) {
        int found = Arrays.binarySearch(lows, place + 0.0);
        EigenfunctionPiece piece = pieces.get(found >= 0 ? found : Math.max(0, -found - 2));
        double rounding = 4 * Math.ulp(Math.abs(place) + Math.abs(piece.width()));
        double wallRounding = place == problem.from() && Double.isFinite(problem.to()) ? 8 * Math.ulp(problem.to()) : 0;
        return place >= piece.low() - rounding - wallRounding && place <= piece.high() + rounding ? piece : null;
    }

    double value(double place) {
        EigenfunctionPiece piece = place > problem.from() && place < problem.to() ? pieceAt(place) : null;
        return piece == null ? 0 : piece.value(place, 0) + 0.0;
    }

    double slope(double place) {
        EigenfunctionPiece piece = pieceAt(place);
        return piece == null ? 0 : piece.slope(place, 0);
    }

    /** About ln|χ| near this place, in the tails too. */
    double logSize(double place) {
        EigenfunctionPiece piece = pieceAt(place);
        return piece == null ? tail.logSize(place) : FastMath.log(piece.envelope(place));
    }

    /** The power of the distance with which χ vanishes at this place; 0 if it is not known to vanish. */
    double order(double place) {
        for (Zero zero : zeros) {
            if (Breakpoints.coincide(zero.place(), place)) {
                return zero.order();
            }
        }
        return 0;
    }

    /** A little under the largest |χ|. */
    double peak() {
        double peak = 0;
        for (EigenfunctionPiece piece : pieces) {
            for (int j = 0; j < GaussLegendre.NODES; j++) {
                peak = Math.max(peak, Math.abs(piece.factor() * piece.shape().valueAtNode(j)));
            }
        }
        return peak;
    }
}
