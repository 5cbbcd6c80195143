package qlm.solver.trace;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;
import qlm.solver.trace.Trace.FirstGuess;

/** QLM at a fixed energy on a whole branch at once, keeping every iterate. */
final class TracedBranch {
    /** The paper takes 10 to 20 steps. */
    private static final int MAX_STEPS = 30;

    /** A step this small is rounding. */
    private static final double SETTLED = 3e-14;

    /** Under this, a step that fails to shrink is rounding too: an ill-conditioned branch magnifies it. */
    private static final double NEAR = 1e-8;

    /** An iterate this far from the exact phase has lost it for good, and the next would overflow. */
    private static final double LOST = 1e6;

    final FirstGuess guess;

    /** θ at each node, from the first guess on. */
    final List<double[]> iterates = new ArrayList<>();

    private final TraceMesh mesh;
    private final Panels panels;
    private final Kernel kernel;
    private boolean converged;

    private TracedBranch(TraceMesh mesh, Kernel kernel, FirstGuess guess) {
        this.mesh = mesh;
        this.panels = mesh.panels;
        this.kernel = kernel;
        this.guess = guess;
    }

    /** The iteration from the first of these guesses that converges; if none does, from the first. */
    static TracedBranch run(TraceMesh mesh, Kernel kernel, List<FirstGuess> guesses) {
        for (FirstGuess guess : guesses) {
            TracedBranch branch = new TracedBranch(mesh, kernel, guess).iterate();
            if (branch.converged) {
                return branch;
            }
        }
        return new TracedBranch(mesh, kernel, guesses.get(0)).iterate();
    }

    boolean isConverged() {
        return converged;
    }

    /** Goes on until there are so many iterates. A branch that diverged has none to give: they are NaN. */
    void extendTo(int count) {
        while (iterates.size() < count) {
            if (!converged) {
                Arrays.fill(panels.theta, Double.NaN);
            }
            step();
        }
    }

    private TracedBranch iterate() {
        double[] first = firstIterate();
        System.arraycopy(first, 0, panels.theta, 0, first.length);
        Arrays.setAll(panels.start, p -> p == 0 || p >= panels.count ? mesh.exactStart : first[p * NODES]);
        iterates.add(first);
        double previous = Double.POSITIVE_INFINITY;
        while (!converged && iterates.size() <= MAX_STEPS) {
            double size = step();
            converged = size < SETTLED || (size < NEAR && size > previous / 2);
            previous = size;
            if (!(size < LOST)) {
                break;
            }
        }
        return this;
    }

    /** One QLM step, with each panel's change of its end handed on to the next. Returns the largest change of θ. */
    private double step() {
        kernel.linearise(panels, 0, panels.count, mesh.epsilon);
        double largest = 0;
        double start = mesh.exactStart;
        for (int p = 0; p < panels.count; p++) {
            double change = start - panels.start[p];
            largest = Math.max(largest, kernel.correct(panels, p, change, 0));
            panels.start[p] = start;
            start = panels.end[p] + panels.gain[p] * change;
        }
        iterates.add(Arrays.copyOf(panels.theta, mesh.nodes()));
        return largest;
    }

    private double[] firstIterate() {
        double[] theta = new double[mesh.nodes()];
        Arrays.setAll(theta, i -> switch (guess) {
            case CONSTANT -> mesh.exactStart;
            case LOCAL_WKB -> Math.atan2(mesh.kappa, Math.sqrt(Math.max(0, panels.u[i] - mesh.epsilon)));
            case LINEAR -> mesh.exactStart + mesh.kappa * Math.abs(panels.x[i] - panels.from[0]);
            case POLYGON -> chord(i / NODES, GaussLegendre.PLACES[i % NODES]);
        });
        return theta;
    }

    /** The straight line between the exact phases at the ends of panel p, at the share t of its width. */
    private double chord(int p, double t) {
        return (1 - t) * GaussLegendre.dot(GaussLegendre.AT_START, mesh.exact, p * NODES)
                + t * GaussLegendre.dot(GaussLegendre.AT_END, mesh.exact, p * NODES);
    }
}
