package qlm.sweep.scattering;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.potential.table.TableBounds;
import qlm.solver.Problem;
import qlm.solver.Status;
import qlm.solver.scattering.Scattering;
import qlm.solver.scattering.ScatteringSolver;
import qlm.sweep.task.PotentialValues;
import qlm.sweep.task.Problems;

/**
 * Tells how far a table leaves a phase shift and a scattering length open. The phase shift falls as V rises, so those
 * of the {@link TableBounds} enclose it. An uncertain limit also leaves the wave number open, and that effect is added.
 */
final class ScatteringTableErrors {
    /** NaN stands for an error that there is not, or that cannot be given; the message then says why. */
    record Errors(
            double phaseShift, double length, @Nullable String message) {
        static final Errors NONE = new Errors(Double.NaN, Double.NaN, null);
    }

    private record Bound(Problems problems, PotentialValues values) {}

    /** A change of the kinetic energy by less than this share is lost in the solver's own error. */
    private static final double NEGLIGIBLE = 1e-12;

    private final ScatteringSolver solver = new ScatteringSolver();
    private final Problems problems;
    private final List<Problems> bounds;
    private final double far;

    /** The bounds of V itself, whose limits are the lowest and the highest that the table allows. */
    private final List<Bound> limits;

    private final PotentialValues ownValues;

    ScatteringTableErrors(Job job, TableBounds table) {
        this.problems = Problems.of(job);
        this.bounds = table.forScattering().stream()
                .map(bound -> new Problems(job, bound))
                .toList();
        this.far = table.far();
        this.limits = table.forLevels().stream()
                .map(bound -> new Bound(new Problems(job, bound), new PotentialValues(bound)))
                .toList();
        this.ownValues = new PotentialValues(job.equation().potential());
    }

    Errors of(Scattering result, double[] values, int l, double energy) {
        if (result.status() != Status.OK) {
            return Errors.NONE;
        }
        double kinetic = energy - result.threshold();
        List<Scattering> enclosing = bounds.stream()
                .map(bound -> solver.overThreshold(bound.at(values, l), kinetic))
                .toList();
        Problem problem = problems.at(values, l);
        double limit = ownValues.of(problem).applyAsDouble(far);
        double limitError = limits.stream()
                .mapToDouble(bound -> Math.abs(
                        bound.values().of(bound.problems().at(values, l)).applyAsDouble(far) - limit))
                .max()
                .orElseThrow();
        List<Scattering> shifted = kinetic > 0 && limitError > NEGLIGIBLE * kinetic
                ? List.of(
                        solver.overThreshold(problem, Math.max(0, kinetic - limitError)),
                        solver.overThreshold(problem, kinetic + limitError))
                : List.of();
        for (List<Scattering> others : List.of(enclosing, shifted)) {
            for (Scattering other : others) {
                if (other.status() != Status.OK) {
                    return new Errors(
                            Double.NaN,
                            Double.NaN,
                            "table_error: on a curve within the table's margin, " + other.message());
                }
            }
        }
        double phase = spread(result, enclosing, Scattering::phaseShift, Scattering::phaseShiftError)
                + spread(result, shifted, Scattering::phaseShift, Scattering::phaseShiftError);
        // At the threshold the phase shift counts the levels, and the length has a pole where their number changes.
        if (!Double.isNaN(result.length()) && phase > Math.PI / 2) {
            return new Errors(
                    phase,
                    Double.NaN,
                    "the table leaves the number of bound states open, and so does not determine the scattering length");
        }
        return new Errors(phase, spread(result, enclosing, Scattering::length, Scattering::lengthError), null);
    }

    private static double spread(
            Scattering result,
            List<Scattering> others,
            ToDoubleFunction<Scattering> value,
            ToDoubleFunction<Scattering> error) {
        return others.stream()
                .mapToDouble(other -> Math.abs(value.applyAsDouble(other) - value.applyAsDouble(result))
                        + error.applyAsDouble(other)
                        + error.applyAsDouble(result))
                .max()
                .orElse(0);
    }
}
