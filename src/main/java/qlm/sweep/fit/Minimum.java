package qlm.sweep.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Where one start of a fit ended.
 *
 * @param settled whether χ² is least there, as far as the levels' errors can tell, with all the states bound
 * @param chi2 infinite if no start had a prediction
 * @param blur by how much χ² may differ at another point that counts as the same minimum
 * @param trials how many values of the unknowns were tried
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Minimum(boolean settled, double chi2, double blur, int trials, double[] x) {
    /** As numbers, for the way between machines. */
    double[] packed() {
        return DoubleStream.concat(DoubleStream.of(settled ? 1 : 0, chi2, blur, trials), Arrays.stream(x))
                .toArray();
    }

    static Minimum unpacked(double[] numbers) {
        return new Minimum(
                numbers[0] == 1,
                numbers[1],
                numbers[2],
                (int) numbers[3],
                Arrays.copyOfRange(numbers, 4, numbers.length));
    }

    /** Whether its χ² is no more above another's than their errors and this much allow. */
    boolean fitsAsWellAs(Minimum other, double allowance) {
        return chi2 <= other.chi2 + blur + other.blur + allowance;
    }
}
