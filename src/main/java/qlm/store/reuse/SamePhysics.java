package qlm.store.reuse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import qlm.Decimals;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;

/**
 * Decides whether the rows of one job may stand for those of another. Each entry of the two {@link Job#meaning}s must be
 * equal unless it is excused here, so a key that is added to jobs later counts as physics.
 */
final class SamePhysics {
    /** These choose which states a job has, and change none of them. */
    private static final Set<String> SELECTION = Set.of("l", "n", "below", "where");

    private static final String TOLERANCE = "tolerance";

    private SamePhysics() {}

    /** Why the old job's rows cannot be copied, as a sentence with a line for each difference; empty if they can. */
    static List<String> objections(Job old, Job job) {
        if (!job.task().standIns().isEmpty()) {
            return List.of("--reuse is not built for task: " + job.task().name() + ".");
        }
        List<String> physics = differences(old, job, key -> isPhysics(key, old, job));
        if (old.equation().tolerance() > job.equation().tolerance()) {
            physics.add(TOLERANCE + ": was " + Decimals.text(old.equation().tolerance()) + ", is now tighter, "
                    + Decimals.text(job.equation().tolerance()));
        }
        if (physics.isEmpty() && !Tables.of(old).equals(Tables.of(job))) {
            physics.add("columns: were " + columns(old) + ", are now " + columns(job));
        }
        if (!physics.isEmpty()) {
            return under("it differs from this job in more than its grid and its choice of states:", physics);
        }
        return switch (CopyUnit.of(job)) {
            case STATE -> List.of();
            case SPECTRUM ->
                under(
                        "with 'n: all' only a whole list of levels is copied, so n, below and where must be the same:",
                        differences(old, job, key -> SELECTION.contains(key) && !key.equals("l")));
            case POINT ->
                under(
                        "transitions and level() tie a point's states together, so l, n, below and where must be the same:",
                        differences(old, job, SELECTION::contains));
        };
    }

    /** Each row is matched by the values of its parameters and its mass, however the axes are written. */
    private static boolean isPhysics(String key, Job old, Job job) {
        if (key.equals(Grid.MASS)) {
            // A derivative by a parameter also goes through the formula of the mass.
            return !job.extras().derivatives().isEmpty()
                    && (old.grid().massFormula() != null || job.grid().massFormula() != null);
        }
        boolean isGrid = key.startsWith("parameter ") || key.equals("axes that move together");
        return !isGrid && !SELECTION.contains(key) && !key.equals(TOLERANCE);
    }

    private static List<String> differences(Job old, Job job, Predicate<String> counts) {
        return new ArrayList<>(Job.differences(only(old, counts), only(job, counts)));
    }

    private static Map<String, String> only(Job job, Predicate<String> counts) {
        Map<String, String> entries = new TreeMap<>(job.meaning());
        entries.keySet().removeIf(counts.negate());
        return entries;
    }

    private static List<String> columns(Job job) {
        return Tables.results(job).columns().stream().map(Column::name).toList();
    }

    private static List<String> under(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            lines.add(0, heading);
        }
        return lines;
    }
}
