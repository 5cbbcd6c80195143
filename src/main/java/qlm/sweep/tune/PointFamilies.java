package qlm.sweep.tune;

import java.util.List;
import java.util.OptionalDouble;
import qlm.job.Job;
import qlm.job.Walls;
import qlm.job.grid.Unknown;
import qlm.math.Enclosure;
import qlm.solver.Problem;
import qlm.solver.tuning.Family;
import qlm.solver.tuning.Monotony;
import qlm.solver.tuning.Tuner;
import qlm.sweep.task.Problems;

/** Makes the {@link Family} of problems that the unknown runs through at a point of the grid. */
final class PointFamilies {
    private final Job job;
    private final Unknown unknown;
    private final Tuner tuner;
    private final Problems own;
    private final Monotony monotony;
    private final int slot;

    /** -1 for the threshold. */
    private final int energySlot;

    PointFamilies(Job job, Unknown unknown, Tuner tuner) {
        this.job = job;
        this.unknown = unknown;
        this.tuner = tuner;
        this.own = Problems.of(job);
        this.monotony = new Monotony(job.equation().potential(), Problems.surroundings(job), unknown.name());
        this.slot = job.grid().names().indexOf(unknown.name());
        this.energySlot = job.grid().names().indexOf(TuneTask.ENERGY);
    }

    Family of(double[] point, int l, int direction) {
        return of(own, point, l, direction);
    }

    /** With other problems in the place of the job's own. */
    Family of(Problems problems, double[] point, int l, int direction) {
        return new Family() {
            @Override
            public Problem at(double value) {
                return problems.at(valuesAt(point, value), l);
            }

            @Override
            public OptionalDouble energy() {
                return energySlot < 0 ? OptionalDouble.empty() : OptionalDouble.of(point[energySlot]);
            }

            @Override
            public int direction() {
                return direction;
            }
        };
    }

    /** The point's values with this one for the unknown. */
    double[] valuesAt(double[] point, double value) {
        double[] values = point.clone();
        values[slot] = value;
        job.grid().deriveMass(values);
        return values;
    }

    /** The {@link Family#direction} at each point: from one proof for the box of them all, or else from one for each. */
    int[] directions(List<double[]> points, int l) {
        int shared = points.isEmpty() ? 0 : direction(points, l);
        return points.stream()
                .mapToInt(point -> shared != 0 || points.size() == 1 ? shared : direction(List.of(point), l))
                .toArray();
    }

    private int direction(List<double[]> points, int l) {
        List<String> names = job.grid().names();
        double energy = energySlot < 0 ? Double.NaN : range(points, energySlot).hi();
        return monotony.direction(
                name -> name.equals(unknown.name())
                        ? Enclosure.of(unknown.from(), unknown.to())
                        : name.equals("l") ? Enclosure.of(l) : range(points, names.indexOf(name)),
                domain(points, l),
                energy,
                energySlot < 0 && points.stream().allMatch(point -> hasFixedThreshold(of(point, l, 0))));
    }

    private boolean hasFixedThreshold(Family family) {
        return tuner.threshold(family, unknown.from()) == tuner.threshold(family, unknown.to());
    }

    private static Enclosure range(List<double[]> points, int index) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double[] point : points) {
            lowest = Math.min(lowest, point[index]);
            highest = Math.max(highest, point[index]);
        }
        return Enclosure.of(lowest, highest);
    }

    /** The walls at the range's ends hold those between wherever it matters, as the proof needs them to be monotonic. */
    private Enclosure domain(List<double[]> points, int l) {
        Walls walls = job.equation().interval().orElse(null);
        if (walls == null) {
            return l == Problems.NO_L ? Enclosure.ENTIRE : Enclosure.of(0, Double.POSITIVE_INFINITY);
        }
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (double[] point : points) {
            for (double end : new double[] {unknown.from(), unknown.to()}) {
                double[] values = valuesAt(point, end);
                from = Math.min(from, walls.from(values));
                to = Math.max(to, walls.to(values));
            }
        }
        return Enclosure.of(from, to);
    }
}
