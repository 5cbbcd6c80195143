package qlm.sweep.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The misfits to first order in the unknowns, and what the singular values of that Jacobian J say. Each column is divided
 * by the size that its terms have before they cancel, so that neither units nor rounding can pass for information.
 */
final class Linearisation {
    /** A singular value under this is no more than the error of the gradients. */
    static final double LEAST_SINGULAR_VALUE = 1e-8;

    /** An unknown with this share of its direction, squared, where the data say nothing is not determined. */
    private static final double ENTANGLED = 1e-8;

    private final double[][] jacobian;
    private final double[] scales;
    private final double[] misfits;

    Linearisation(double[][] jacobian, double[] sizes, double[] misfits) {
        this.jacobian = jacobian;
        this.misfits = misfits;
        // Powers of two, which scale without rounding.
        this.scales = Arrays.stream(sizes)
                .map(size -> size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1)
                .toArray();
    }

    boolean isFinite() {
        return Arrays.stream(jacobian).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** About the length of an unknown's column. */
    double scale(int unknown) {
        return scales[unknown];
    }

    /** The scaled columns of these unknowns, with rows of zeros up to this height. */
    double[][] columns(int[] unknowns, int height) {
        double[][] scaled = new double[Math.max(height, jacobian.length)][unknowns.length];
        for (int row = 0; row < jacobian.length; row++) {
            for (int j = 0; j < unknowns.length; j++) {
                scaled[row][j] = jacobian[row][unknowns[j]] / scales[unknowns[j]];
            }
        }
        return scaled;
    }

    /** Half of χ²'s derivative. */
    double gradient(int unknown) {
        return IntStream.range(0, misfits.length)
                .mapToDouble(row -> jacobian[row][unknown] * misfits[row])
                .sum();
    }

    /** By how much χ² would fall in a Gauss-Newton step in these unknowns. */
    double gain(int[] unknowns) {
        if (unknowns.length == 0) {
            return 0;
        }
        SingularValueDecomposition svd = decomposed(unknowns);
        double[] along = svd.getUT().operate(Arrays.copyOf(misfits, svd.getU().getRowDimension()));
        return Arrays.stream(along, 0, rank(svd)).map(it -> it * it).sum();
    }

    /** How many combinations of the unknowns the data determine. */
    int rank() {
        return rank(decomposed(all()));
    }

    /** (JᵀJ)⁻¹, with NaN in the row and the column of each unknown that the data do not determine. */
    double[][] covariance() {
        SingularValueDecomposition svd = decomposed(all());
        RealMatrix v = svd.getV();
        double[] singular = svd.getSingularValues();
        int rank = rank(svd);
        double[] blind = new double[scales.length];
        Arrays.setAll(
                blind,
                k -> Arrays.stream(v.getRow(k), rank, scales.length)
                        .map(it -> it * it)
                        .sum());
        double[][] covariance = new double[scales.length][scales.length];
        for (int a = 0; a < scales.length; a++) {
            for (int b = 0; b < scales.length; b++) {
                double sum = 0;
                for (int j = 0; j < rank; j++) {
                    sum += v.getEntry(a, j) * v.getEntry(b, j) / (singular[j] * singular[j]);
                }
                covariance[a][b] = Math.max(blind[a], blind[b]) > ENTANGLED ? Double.NaN : sum / scales[a] / scales[b];
            }
        }
        return covariance;
    }

    private int[] all() {
        return IntStream.range(0, scales.length).toArray();
    }

    private SingularValueDecomposition decomposed(int[] unknowns) {
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(columns(unknowns, unknowns.length)));
    }

    private static int rank(SingularValueDecomposition svd) {
        return (int) Arrays.stream(svd.getSingularValues())
                .filter(value -> value > LEAST_SINGULAR_VALUE)
                .count();
    }
}
