package qlm.solver.trace;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import qlm.potential.proof.Breakpoints;
import qlm.potential.proof.Resolution;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;

/**
 * The panels of one traced branch, all with the scale κ, and the exact phase on them.
 *
 * <p>The exact phase owes nothing to QLM. It is the angle of (a, b) = (χ, χ'/κ), which obey the linear equations a' = κb
 * and b' = -(Q/κ) a. Panels are cut until that angle is resolved to rounding, so that a plot of the iterates' errors
 * shows the iteration and not the mesh.
 */
final class TraceMesh {
    /** Enough for some hundreds of nodes, and far more than a plot can show. */
    static final int MAX_PANELS = 10_000;

    /** The most ∫√|Q| in a panel. Picard's iteration on the linear equations then converges as 1/k!. */
    private static final double MAX_ACTION = 1;

    private static final int PICARD_STEPS = 24;

    /** The most that the last Legendre coefficients of dθ/dt may be. They add a thirtieth of that to θ. */
    private static final double ROUGHNESS = 3e-13;

    /** A panel this many ulps wide is accepted whatever its roughness. */
    private static final int LEAST_ULPS = 1 << 14;

    private static final double GROWTH = 1.3;

    final Panels panels = new Panels();
    final double kappa;
    final double epsilon;

    /** θ at each node, and at the branch's two ends. */
    double[] exact = {};

    final double exactStart;
    double exactEnd;

    private final EffectivePotential potential;
    private final Kernel kernel;

    TraceMesh(EffectivePotential potential, Kernel kernel, double epsilon, double kappa, double startSlope) {
        this.potential = potential;
        this.kernel = kernel;
        this.epsilon = epsilon;
        this.kappa = kappa;
        this.exactStart = BoundaryValue.phase(startSlope, kappa);
        this.exactEnd = exactStart;
    }

    /** Lays panels no wider than {@code widest} from one place to the other. Returns false if it takes too many. */
    boolean lay(double from, double to, double widest, Breakpoints breakpoints) {
        int direction = to > from ? 1 : -1;
        double width = widest;
        Resolution resolution = new Resolution(breakpoints);
        for (double x = from; x != to; x = panels.to[panels.count++]) {
            if (panels.count == MAX_PANELS) {
                return false;
            }
            double stop = breakpoints.next(x, to);
            double least = Math.max(LEAST_ULPS * Math.ulp(x), widest * 1e-30);
            width = Math.max(
                    least,
                    resolution.widthLimit(
                            x,
                            direction,
                            Math.min(Math.abs(stop - x), Math.min(widest, GROWTH * width)),
                            h -> ROUGHNESS * kappa / (h * potential.twoMass())));
            while (!cross(x, Math.abs(stop - x) < GROWTH * width ? stop : x + direction * width, width <= least)) {
                width /= 2;
            }
        }
        exact = Arrays.copyOf(exact, nodes());
        return true;
    }

    int nodes() {
        return panels.count * NODES;
    }

    /** Makes this stretch the next panel, if it is fine enough or {@code forced}. */
    private boolean cross(double from, double to, boolean forced) {
        int p = panels.count;
        panels.place(p, from, to);
        potential.fill(panels, p, p + 1);
        panels.scale[p] = kappa;
        double h = panels.width(p);
        double[] q = new double[NODES];
        Arrays.setAll(q, j -> epsilon - panels.u[p * NODES + j]);
        double meanSize = GaussLegendre.mean(Arrays.stream(q).map(Math::abs).toArray(), 0);
        if (!forced && !(h * Math.sqrt(meanSize) <= MAX_ACTION)) {
            return false;
        }
        double[] theta = solveLinear(h, q);
        double[] slope = new double[NODES];
        Arrays.setAll(slope, j -> h * (kappa + (q[j] / kappa - kappa) * Math.pow(Math.sin(theta[j]), 2)));
        if (!forced && !(GaussLegendre.tail(slope, 0) <= ROUGHNESS)) {
            return false;
        }
        exact = exact.length < panels.x.length ? Arrays.copyOf(exact, panels.x.length) : exact;
        System.arraycopy(theta, 0, exact, p * NODES, NODES);
        exactEnd = theta[NODES];
        return true;
    }

    /** The exact θ at the nodes of the next panel, and then at its end. */
    private double[] solveLinear(double h, double[] q) {
        double startA = Math.sin(exactEnd);
        double startB = Math.cos(exactEnd);
        // The changes of a and b since the panel's start, which keep more digits than a and b would.
        double[] a = new double[NODES + 1];
        double[] b = new double[NODES + 1];
        double[] slopeA = new double[NODES];
        double[] slopeB = new double[NODES];
        for (int step = 0; step < PICARD_STEPS; step++) {
            Arrays.setAll(slopeA, j -> h * kappa * (startB + b[j]));
            Arrays.setAll(slopeB, j -> -h * q[j] / kappa * (startA + a[j]));
            kernel.integrate(slopeA, a, slopeB, b, 0);
        }
        a[NODES] = GaussLegendre.mean(slopeA, 0);
        b[NODES] = GaussLegendre.mean(slopeB, 0);
        double[] theta = new double[NODES + 1];
        Arrays.setAll(
                theta, j -> exactEnd + Math.atan2(a[j] * startB - b[j] * startA, 1 + a[j] * startA + b[j] * startB));
        return theta;
    }
}
