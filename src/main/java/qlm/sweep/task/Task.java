package qlm.sweep.task;

import java.util.List;
import qlm.job.Job;
import qlm.job.TaskKeys;
import qlm.sweep.table.ColumnList;

/** One kind of question that a job can ask at each point: all that reading, planning, sweeping and reports need of it. */
public interface Task extends TaskKeys {
    /** The cost, in warm states, of a result that gains nothing from its neighbour: a phase shift, say. */
    int UNSHARED_COST = 100;

    /**
     * What a report calls the plots of the results.
     *
     * @param first the heading over the first column of numbers
     * @param others the heading over the rest
     * @param map the caption of the map over two parameters
     */
    record Headings(String first, String others, String othersCaption, String map) {}

    /** A job is read with the sweep's tasks, so its task is always one of them. */
    static Task of(Job job) {
        return (Task) job.task();
    }

    /** The columns of each table, the results first. */
    List<ColumnList<?>> columns(Job job);

    /** A runner for one thread. */
    Runner runner(Job job, Demand demand);

    /** About what a row of the results costs, in warm states, where a point has so many. It decides the plan. */
    double stateCost(Job job, double statesAtPoint);

    /**
     * Makes the checks of a job that need the solver.
     *
     * @throws qlm.job.input.InputException if the job cannot be swept
     */
    default void check(Job job) {}

    /**
     * Into how many pieces the work on one point falls, such as the starts of a fit; 0 if it is all one. Other machines
     * may solve them beforehand, for a runner that gets them with its {@link Demand}. The rows are the same either way.
     */
    default int pieces(Job job) {
        return 0;
    }

    /** The result of one of a point's {@link #pieces}. */
    default double[] solvePiece(Job job, WorkPiece piece) {
        throw new IllegalArgumentException("the task " + name() + " has no pieces");
    }

    Headings headings(Job job);
}
