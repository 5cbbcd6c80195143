package qlm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.job.grid.WholeNumbers;
import qlm.sweep.table.Table;

/**
 * One way in which a run's rows differ: a factor of the grid, l, or n.
 *
 * @param size how many values the rows reach
 * @param keyAt the key of each of them, rising: a digit of the point, or l or n itself
 * @param valuesOf the variables' values for a key
 */
record Direction(
        List<Variable> variables, long size, LongUnaryOperator keyAt, RowKey keyOf, LongFunction<double[]> valuesOf) {
    /** A column that changes along a direction. */
    record Variable(String name, String label, boolean logarithmic) {}

    /** Which key a row has. */
    interface RowKey {
        long of(long point, int l, int n);
    }

    /** The factors of the grid that have more than one value, then l and n where the results have them. */
    static List<Direction> of(Job job, Table results, Extent extent) {
        List<Direction> directions = new ArrayList<>();
        long stride = job.grid().points();
        for (Grid.Factor factor : job.grid().factors()) {
            stride /= factor.size();
            if (factor.size() > 1) {
                directions.add(ofFactor(job, factor, stride, results, extent));
            }
        }
        job.selection()
                .l()
                .filter(ls -> results.indexOf("l") >= 0)
                .ifPresent(ls -> directions.add(ofNumbers("l", ls, (point, l, n) -> l)));
        if (results.indexOf("n") >= 0) {
            RowKey key = (point, l, n) -> n;
            directions.add(job.selection()
                    .n()
                    .map(ns -> ofNumbers("n", ns, key))
                    .orElse(ofNumbers("n", extent.highestN(), index -> index + 1, key)));
        }
        return directions;
    }

    /** While an unfinished run is within its first pass over a factor, only the digits that it has reached count. */
    private static Direction ofFactor(Job job, Grid.Factor factor, long stride, Table results, Extent extent) {
        Grid grid = job.grid();
        long first = extent.firstPoint() / stride;
        long last = extent.lastPoint() / stride;
        boolean onePass = first / factor.size() == last / factor.size();
        long offset = onePass ? first % factor.size() : 0;
        List<Variable> variables = factor.names().stream()
                .map(name -> new Variable(
                        name,
                        Labels.of(results.columns().get(1 + job.givenNames().indexOf(name))),
                        grid.isLogarithmic(name)))
                .toList();
        return new Direction(
                variables,
                onePass ? last - first + 1 : factor.size(),
                index -> offset + index,
                (point, l, n) -> point / stride % factor.size(),
                digit -> {
                    double[] values = new double[grid.names().size()];
                    grid.values(digit * stride, values);
                    return factor.names().stream()
                            .mapToDouble(name -> values[grid.names().indexOf(name)])
                            .toArray();
                });
    }

    private static Direction ofNumbers(String name, WholeNumbers numbers, RowKey key) {
        return ofNumbers(name, numbers.size(), index -> numbers.get((int) index), key);
    }

    private static Direction ofNumbers(String name, int size, LongUnaryOperator keyAt, RowKey key) {
        return new Direction(List.of(new Variable(name, name, false)), size, keyAt, key, value -> new double[] {value});
    }

    /** So many of the keys, spread over the whole direction. */
    long[] pick(int count) {
        long[] even = Arrays.stream(Spread.evenly(size, count)).map(keyAt).toArray();
        return isInOrder(even)
                ? even
                : Arrays.stream(Spread.scattered(size, count)).map(keyAt).toArray();
    }

    /** The variables at these keys, for the page's script. */
    Map<String, ?> describe(long[] keys) {
        List<double[]> values = Arrays.stream(keys).mapToObj(valuesOf).toList();
        List<Map<String, ?>> described = new ArrayList<>();
        for (Variable variable : variables) {
            int index = described.size();
            described.add(Map.of(
                    "name", Labels.brief(variable.name()),
                    "label", variable.label(),
                    "log", variable.logarithmic(),
                    "values",
                            Packing.DOUBLE.pack(
                                    values.stream().mapToDouble(at -> at[index]).toArray())));
        }
        return Map.of("size", keys.length, "variables", described);
    }

    /** As in "200 of the 1,000 values of a". */
    String share(int count) {
        String names =
                String.join(" and ", variables.stream().map(Variable::name).toList());
        return String.format(Locale.ROOT, "%,d of the %,d values of %s", count, size, names);
    }

    private boolean isInOrder(long[] keys) {
        double[] values =
                Arrays.stream(keys).mapToDouble(key -> valuesOf.apply(key)[0]).toArray();
        for (int i = 2; i < values.length; i++) {
            if ((values[i] > values[i - 1]) != (values[1] > values[0])) {
                return false;
            }
        }
        return true;
    }
}
