package qlm.sweep.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.Walls;
import qlm.job.grid.Grid;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.transform.Variation;
import qlm.solver.Problem;
import qlm.sweep.table.RowBatch;

/** Poses a job's problem at a point of its grid. */
@Internal
public final class Problems {
    /** The l of a problem on the line, as the column holds it. */
    public static final int NO_L = RowBatch.NULL_INT;

    private final Potential potential;
    private final Problem base;
    private final @Nullable Walls interval;
    private final double massScale;
    private final int massIndex;

    /** For each of the potential's parameters, its place among a point's values; -1 for l. */
    private final int[] sources;

    /** The job's problems with another potential in the place of its own. */
    public Problems(Job job, Potential potential) {
        List<String> names = job.grid().names();
        this.potential = potential;
        this.base = Problem.of(potential).withTolerance(job.equation().tolerance());
        this.interval = job.equation().interval().orElse(null);
        this.massScale = job.equation().massScale();
        this.massIndex = job.grid().massIndex();
        this.sources = potential.parameters().stream().mapToInt(names::indexOf).toArray();
    }

    public static Problems of(Job job) {
        return new Problems(job, job.equation().potential());
    }

    /** The formulas by which the job's mass and walls follow its parameters. */
    public static Variation.Surroundings surroundings(Job job) {
        Walls walls = job.equation().interval().orElse(null);
        return new Variation.Surroundings(
                job.grid().massFormula(),
                walls == null ? null : walls.formula(0),
                walls == null ? null : walls.formula(1));
    }

    /** Whether the job's problems change with one of the grid's names. */
    public static boolean dependOn(Job job, String name) {
        Formula mass = job.grid().massFormula();
        return name.equals(Grid.MASS)
                || job.equation().potential().parameters().contains(name)
                || (mass != null && mass.names().contains(name))
                || job.equation()
                        .interval()
                        .filter(it -> it.names().contains(name))
                        .isPresent();
    }

    /** The value of l that has this index in the job. */
    public static int l(Job job, int index) {
        return job.selection().l().map(values -> values.get(index)).orElse(NO_L);
    }

    /** The problem at a point that has no {@link Job#faultAt fault}. */
    public Problem at(double[] values, int l) {
        Problem problem = base.withMass(values[massIndex] * massScale);
        if (sources.length > 0) {
            double[] arguments = new double[sources.length];
            for (int i = 0; i < sources.length; i++) {
                arguments[i] = sources[i] < 0 ? l : values[sources[i]];
            }
            problem = problem.withPotential(potential.withValues(arguments));
        }
        if (l != NO_L) {
            problem = problem.withL(l);
        }
        return interval == null ? problem : problem.withInterval(interval.from(values), interval.to(values));
    }
}
