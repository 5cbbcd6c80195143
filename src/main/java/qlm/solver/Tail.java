package qlm.solver;

import static qlm.solver.Gauss.NODES;

import org.hipparchus.util.FastMath;
import qlm.potential.Asymptote;
import qlm.potential.Landmark;
import qlm.potential.Sampler;

/** U less its limit, far out in a radial problem, with all its digits however small it gets. */
final class Tail {
    /** A series over the tail is given up after this many octaves, by when r² is near the largest double. */
    static final int MAX_OCTAVES = 400;

    /** And after this many panels, which only a tail that oscillates for ever needs. */
    static final int MAX_PANELS = 100_000;

    /** A fast value whose error bound is above this share of it is computed again with care. */
    private static final double NOISY = 2e-15;

    /** A feature has died out, or turned into a power law, this many of its widths away. */
    private static final double FEATURE_REACH = 50;

    /** Where the power is read, as octaves of r. The nearer ones serve where a limit that is not 0 swamps the tail. */
    private static final int[] DISTANCES = {200, 40, 30, 24};

    private static final int SPAN = 4;

    /** The last panel's nodes, U there, and a bound on the error of that. */
    final double[] r = new double[NODES];

    final double[] u = new double[NODES];
    final double[] noise = new double[NODES];

    final Landmarks landmarks;
    private final Equation equation;
    private final Asymptote asymptote;

    Tail(Equation equation, Landmarks landmarks, Asymptote asymptote) {
        this.equation = equation;
        this.landmarks = landmarks;
        this.asymptote = asymptote;
    }

    /** The p for which V nears its limit as r⁻ᵖ; ∞ if it is faster than any power. */
    double power() {
        for (int octave : DISTANCES) {
            double near = excess(Math.scalb(1.0, octave));
            double far = excess(Math.scalb(1.0, octave + SPAN));
            if (far != 0) {
                return FastMath.log(2, Math.abs(near / far)) / SPAN;
            }
            if (asymptote.limit() == 0) {
                break;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The last place where V is not smooth, or 0. */
    double lastBreak() {
        return landmarks.breaks().stream().mapToDouble(Landmark::position).max().orElse(0);
    }

    /** Beyond this, V has no more surprises, so that a series that seems to have converged has. */
    double reach() {
        double reach = lastBreak();
        for (Landmark feature : landmarks.features()) {
            reach = Math.max(reach, feature.position() + FEATURE_REACH * feature.width());
        }
        return reach;
    }

    void fill(double from, double to) {
        for (int j = 0; j < NODES; j++) {
            r[j] = Math.fma(to - from, Gauss.PLACES[j], from);
        }
        equation.sampler().valuesWithErrors(r, false, u, noise, NODES);
        for (int j = 0; j < NODES; j++) {
            u[j] -= asymptote.limit();
            if (!(noise[j] <= NOISY * Math.abs(u[j])) || asymptote.limit() != 0) {
                Sampler.Estimate careful =
                        equation.sampler().carefulExcess(from, (to - from) * Gauss.PLACES[j], asymptote);
                u[j] = careful.value();
                noise[j] = careful.error();
            }
            u[j] = equation.u(r[j], u[j]);
            noise[j] = equation.twoMass() * noise[j] + 4 * Equation.ROUNDING * Math.abs(u[j]);
        }
    }

    private double excess(double place) {
        return equation.sampler().carefulExcess(place, 0, asymptote).value();
    }
}
