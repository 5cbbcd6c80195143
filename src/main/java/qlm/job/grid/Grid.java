package qlm.job.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.potential.Formula;

/**
 * The parameter points, addressed by index and never listed.
 *
 * <p>A point's index is a number in mixed radix, a digit for each {@link Dimension}. The dimensions stand in order of
 * name, except that the finest comes last and so varies fastest. Consecutive points are thus the neighbours that warm
 * starts need, rows are made in the order in which they are read, and the order of a file's keys changes nothing. One
 * pass along the finest dimension is a <em>line</em>.
 */
@Internal
public final class Grid {
    public static final String MASS = "mass";

    /** The most points that {@link #survey} visits, which keeps it to a fraction of a second. */
    public static final int SURVEY_POINTS = 1 << 21;

    private final List<Dimension> dimensions;
    private final List<String> names;
    private final @Nullable Formula massFormula;
    private final @Nullable ToDoubleFunction<double[]> mass;

    /** For each dimension, its axes, and the place of each among {@link #names}. */
    private final Axis[][] axes;

    private final int[][] slots;

    /** A grid of one or more dimensions; the mass is an axis of one of them unless it has a formula. */
    Grid(List<Dimension> unordered, @Nullable Formula massFormula) {
        this.dimensions = ordered(unordered);
        this.names = names(unordered);
        this.massFormula = massFormula;
        this.mass = massFormula == null ? null : massFormula.over(names);
        this.axes = new Axis[dimensions.size()][];
        this.slots = new int[dimensions.size()][];
        for (int d = 0; d < axes.length; d++) {
            axes[d] = dimensions.get(d).axes().values().toArray(new Axis[0]);
            slots[d] = dimensions.get(d).axes().keySet().stream()
                    .mapToInt(names::indexOf)
                    .toArray();
        }
    }

    /** The parameters in order of name, then {@code mass}: the layout of a point's values. */
    public List<String> names() {
        return names;
    }

    public int massIndex() {
        return names.size() - 1;
    }

    public long points() {
        long points = 1;
        for (Dimension dimension : dimensions) {
            points *= dimension.size();
        }
        return points;
    }

    /** One digit of a point's index: the names that change with it, and how many values it takes. */
    public record Factor(List<String> names, long size) {}

    /** The digits, the slowest first. */
    public List<Factor> factors() {
        return dimensions.stream()
                .map(dimension -> new Factor(List.copyOf(dimension.axes().keySet()), dimension.size()))
                .toList();
    }

    public boolean isLogarithmic(String name) {
        return dimensions.stream()
                .map(dimension -> dimension.axes().get(name))
                .anyMatch(axis -> axis != null && axis.isLogarithmic());
    }

    public long lineLength() {
        return finest().size();
    }

    /** The names that change along a line. */
    public List<String> lineNames() {
        return List.copyOf(finest().axes().keySet());
    }

    /** Whether neighbours on a line are mostly near each other, as they are not in a sample. */
    public boolean hasSmoothLines() {
        return finest().fineness() >= 2;
    }

    public void values(long point, double[] into) {
        long rest = point;
        for (int d = axes.length - 1; d >= 0; d--) {
            long size = axes[d][0].size();
            set(d, rest % size, into);
            rest /= size;
        }
        deriveMass(into);
    }

    /** The values of consecutive points of one line. */
    public double[][] along(long firstPoint, int count) {
        double[][] points = new double[count][];
        points[0] = new double[names.size()];
        values(firstPoint, points[0]);
        long start = firstPoint % lineLength();
        for (int i = 1; i < count; i++) {
            points[i] = points[0].clone();
            set(axes.length - 1, start + i, points[i]);
            deriveMass(points[i]);
        }
        return points;
    }

    /**
     * Shows the visitor every combination of values of the given names, the others staying at their first value. Past
     * {@link #SURVEY_POINTS} combinations, the longest axes are thinned evenly, keeping their ends.
     */
    public void survey(Collection<String> varied, Consumer<double[]> visitor) {
        long[] counts = counts(varied);
        long total = thin(counts);
        double[] values = new double[names.size()];
        for (long visit = 0; visit < total; visit++) {
            long rest = visit;
            for (int d = 0; d < counts.length; d++) {
                set(d, rest % counts[d] * (axes[d][0].size() - 1) / Math.max(1, counts[d] - 1), values);
                rest /= counts[d];
            }
            deriveMass(values);
            visitor.accept(values);
        }
    }

    /** How many combinations of values these names have. */
    public long combinations(Collection<String> varied) {
        return Arrays.stream(counts(varied)).reduce(1, Math::multiplyExact);
    }

    /** The size of each dimension that moves one of these names, and 1 for the others. */
    private long[] counts(Collection<String> varied) {
        List<String> moved = new ArrayList<>(varied);
        if (massFormula != null && varied.contains(MASS)) {
            moved.addAll(massFormula.names());
        }
        return dimensions.stream()
                .mapToLong(dimension -> Collections.disjoint(dimension.axes().keySet(), moved) ? 1 : dimension.size())
                .toArray();
    }

    public List<Dimension> dimensions() {
        return dimensions;
    }

    @Nullable
    public Formula massFormula() {
        return massFormula;
    }

    /** This grid with another dimension in the place of the one that has the same names. */
    public Grid with(Dimension replacement) {
        List<Dimension> changed = new ArrayList<>(dimensions);
        changed.replaceAll(old -> old.firstName().equals(replacement.firstName()) ? replacement : old);
        return new Grid(changed, massFormula);
    }

    /** The point's index on the axis of that name. */
    public long indexOn(String name, long point) {
        long rest = point;
        int d = dimensions.size() - 1;
        while (!dimensions.get(d).axes().containsKey(name)) {
            rest /= dimensions.get(d--).size();
        }
        return rest % dimensions.get(d).size();
    }

    private Dimension finest() {
        return dimensions.get(dimensions.size() - 1);
    }

    private void set(int dimension, long index, double[] values) {
        for (int i = 0; i < slots[dimension].length; i++) {
            values[slots[dimension][i]] = axes[dimension][i].at(index);
        }
    }

    /** Brings the mass up to the other values, if it is a formula of them. */
    public void deriveMass(double[] values) {
        if (mass != null) {
            values[massIndex()] = mass.applyAsDouble(values);
        }
    }

    /** Halves the largest count until the product is small enough, and returns the product. */
    private static long thin(long[] counts) {
        while (true) {
            long total = 1;
            int largest = 0;
            for (int d = 0; d < counts.length; d++) {
                total *= counts[d];
                largest = counts[d] > counts[largest] ? d : largest;
            }
            if (total <= SURVEY_POINTS) {
                return total;
            }
            counts[largest] = (counts[largest] + 1) / 2;
        }
    }

    private static List<Dimension> ordered(List<Dimension> unordered) {
        List<Dimension> ordered = new ArrayList<>(unordered);
        ordered.sort(Comparator.comparing(Dimension::firstName));
        int finest = 0;
        for (int d = 1; d < ordered.size(); d++) {
            finest = ordered.get(d).fineness() >= ordered.get(finest).fineness() ? d : finest;
        }
        ordered.add(ordered.remove(finest));
        return List.copyOf(ordered);
    }

    private static List<String> names(List<Dimension> dimensions) {
        TreeSet<String> parameters = new TreeSet<>();
        for (Dimension dimension : dimensions) {
            parameters.addAll(dimension.axes().keySet());
        }
        parameters.remove(MASS);
        List<String> names = new ArrayList<>(parameters);
        names.add(MASS);
        return List.copyOf(names);
    }
}
