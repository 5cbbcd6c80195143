package qlm.solver.continuation;

import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.shooting.Shot;

/**
 * The warm results from one error estimate to the next, and the error that those two allow the points between.
 *
 * <p>An estimate of the mesh's error is a difference, which may pass through zero, and it may peak between two estimates.
 * So the mesh's roughness is watched on the way. While that stays as it was, so does the error; the more it varies, the
 * more is added. The damping of the boundary values' errors and the kinetic energy are watched too.
 */
final class StretchErrors {
    /** The errors inside may exceed those of the ends by this factor, on a mesh whose roughness does not change. */
    private static final double STEADY = 1.5;

    /** The most that a roughness which merely varies adds to that factor, for ends whose errors cancelled by chance. */
    private static final double VARIED = 4;

    /** Where the tolerance has room for it, a row claims a mesh error this many times larger still. */
    private static final double CAUTION = 10;

    /** The share of the tolerance up to which it does so. */
    private static final double CAUTIOUS_SHARE = 0.5;

    /** Where one Newton step is enough, the solution changes so slowly that a look at every so many points is too. */
    private static final int WATCH_INTERVAL = 8;

    private final double[] epsilons = new double[ParameterPath.STRETCH];
    private final double[] iterationErrors = new double[ParameterPath.STRETCH];
    private final State.Effort[] efforts = new State.Effort[ParameterPath.STRETCH];
    private int size;

    // The point before the stretch.
    private ErrorEstimator.Report opening = ErrorEstimator.Report.UNFIT;
    private double openingRoughness;

    private double leastRoughness;
    private double mostRoughness;
    private double mostLeak;
    private double leastKinetic;

    /** Begins after the point that the shot holds. */
    void open(Shot shot, ErrorEstimator.Report report) {
        size = 0;
        opening = report;
        openingRoughness = shot.roughness();
        leastRoughness = openingRoughness;
        mostRoughness = openingRoughness;
        mostLeak = 0;
        leastKinetic = report.kinetic();
    }

    /** 2m times the mean kinetic energy where the stretch began. */
    double kinetic() {
        return opening.kinetic();
    }

    /** Takes the point that the shot holds. */
    void add(Shot shot, State.Effort effort) {
        epsilons[size] = shot.epsilon();
        iterationErrors[size] = shot.iterationError();
        efforts[size++] = effort;
        if (effort.iterations() > 1 || size % WATCH_INTERVAL == 0) {
            watch(shot.roughness());
            mostLeak = Math.max(mostLeak, shot.leak());
            leastKinetic = Math.min(leastKinetic, shot.kinetic());
        }
    }

    private void watch(double roughness) {
        leastRoughness = Math.min(leastRoughness, roughness);
        mostRoughness = Math.max(mostRoughness, roughness);
    }

    /**
     * Ends at the last point added, which the shot still holds, and puts state n of each point into {@code states}.
     *
     * @param first the first point's index in the path
     * @return the largest share of the tolerance that a point needs
     */
    double close(Shot shot, ErrorEstimator.Report closing, ParameterPath path, int first, int n, State[] states) {
        double mesh = Math.max(opening.mesh(), closing.mesh()) * meshGrowth(shot.roughness());
        double truncation = Math.max(mostLeak, Math.max(opening.truncation(), closing.truncation()));
        double inside = STEADY * (mesh + truncation + Math.max(opening.anyRounding(), closing.anyRounding()));
        double kinetic = Math.min(leastKinetic, closing.kinetic());
        double worst = 0;
        for (int k = 0; k < size; k++) {
            Problem problem = path.point(first + k).problem;
            boolean estimated = k == size - 1;
            double allowed =
                    problem.tolerance() * Math.max(Math.abs(epsilons[k]), estimated ? closing.kinetic() : kinetic);
            double error = iterationErrors[k] + (estimated ? closing.total() : inside);
            worst = Math.max(worst, error / allowed);
            if (!estimated) {
                error = Math.max(error, Math.min(error + CAUTION * mesh, CAUTIOUS_SHARE * allowed));
            }
            double twoMass = 2 * problem.mass();
            states[first + k] = State.found(n, epsilons[k] / twoMass, error / twoMass, efforts[k]);
        }
        return worst;
    }

    private double meshGrowth(double closingRoughness) {
        watch(closingRoughness);
        if (mostRoughness == leastRoughness) {
            return 1;
        }
        double peak = mostRoughness / Math.max(openingRoughness, closingRoughness);
        return Math.min(VARIED, mostRoughness / leastRoughness) * peak * Math.sqrt(peak);
    }
}
