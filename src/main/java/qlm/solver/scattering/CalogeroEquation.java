package qlm.solver.scattering;

import static qlm.math.Rounding.ROUNDING;
import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import qlm.math.AitkenExtrapolation;
import qlm.math.Series;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.NodalPolynomial;
import qlm.solver.spectral.PhaseRescaling;

/**
 * Carries the s wave at zero energy from a radius to infinity.
 *
 * <p>a(r) = r - χ/χ' is the scattering length of the potential cut off at r, and obeys Calogero's equation a' = U (r -
 * a)². It has a pole wherever the cut potential gains a level, so QLM is run on the angle with tan α = a/L, where L is a
 * panel's start: α' = (U/L) (r cos α - L sin α)². Each pole takes π off α, which counts the levels.
 */
final class CalogeroEquation {
    private static final int MAX_STEPS = 8;

    /** A QLM step under this leaves only rounding behind. */
    private static final double SETTLED = 1e-9;

    /** The most by which ln ∂α/∂α₀ may change on a panel, for e^Φ to be resolved. */
    private static final double MAX_STRETCH = 2;

    /** A panel this narrow, relative to its position, is taken whatever its roughness. */
    private static final double LEAST_WIDTH = 0x1p-44;

    /** How many powers of 1/r are extrapolated. Each more magnifies the rounding of the terms. */
    private static final int ORDERS = 4;

    /** After {@link #follow}: a, a bound on its error, and the number of bound states. */
    double length;

    double lengthError;
    double levels;

    private final PotentialTail tail;
    private final double range;
    private final double goal;
    private final PhaseRescaling rescaling = new PhaseRescaling();
    private final double[] alpha = new double[NODES];
    private final double[] slope = new double[NODES];
    private final double[] stretch = new double[NODES];
    private final double[] source = new double[NODES];
    private final double[] residual = new double[NODES];
    private final double[] growth = new double[NODES];

    // Where the integration is: r, which is also L, then α in [-π/2, π/2] and its error.
    private double position;
    private double angle;
    private double error;
    private int panels;

    /** One panel may change a by an error of {@code goal} times the larger of |a| and {@code range}. */
    CalogeroEquation(PotentialTail tail, double range, double goal) {
        this.tail = tail;
        this.range = range;
        this.goal = goal;
    }

    /** Goes on from where a branch ends. Returns false if the tail never settles. */
    boolean follow(RegularSolution.Edge edge) {
        double cos = edge.scale() * edge.radius() * Series.cos(edge.theta());
        double sin = cos - Series.sin(edge.theta());
        position = edge.radius();
        angle = Series.atan(sin, cos);
        error = edge.error() * edge.scale() * position / (sin * sin + cos * cos) + 4 * ROUNDING;
        levels = edge.turns();
        return sumOctaves();
    }

    /**
     * A tail that falls as a power leaves a series in 1/r. Its first orders are extrapolated in turn, so that the sum
     * is done before the rounding of V's limit, which grows as r³, can spoil it.
     */
    private boolean sumOctaves() {
        List<AitkenExtrapolation> orders =
                Stream.generate(AitkenExtrapolation::new).limit(ORDERS).toList();
        double reach = Math.max(range, tail.reach(position, r -> goal * range / (r * r * r)));
        while (position < PotentialTail.FARTHEST && panels < PotentialTail.MAX_PANELS) {
            double term = crossOctave();
            double total = position * FastMath.tan(angle);
            double restError = Double.POSITIVE_INFINITY;
            for (AitkenExtrapolation order : orders) {
                order.add(term);
                term = order.change();
                total += order.rest();
                if (order.error() < restError) {
                    restError = order.error();
                    length = total;
                }
            }
            double cosine = FastMath.cos(angle);
            double stepError = position * error / (cosine * cosine);
            lengthError = stepError + restError;
            if (position > reach
                    && Double.isFinite(lengthError)
                    && restError <= Math.max(goal * (range + Math.abs(length)), stepError / 4)) {
                return true;
            }
        }
        return false;
    }

    /** The change of a on the way to twice the present position; NaN if that cannot be reached. */
    private double crossOctave() {
        double end = 2 * position;
        double change = 0;
        double width = position;
        while (position < end) {
            if (++panels > PotentialTail.MAX_PANELS) {
                return Double.NaN;
            }
            double stop = tail.nextBreak(position, end);

            double to = 1.01 * width < stop - position ? position + Math.min(width, (stop - position) / 2) : stop;
            width = to - position;
            double gained = cross(to);
            change += Double.isNaN(gained) ? 0 : gained;
            width = Double.isNaN(gained) ? width / 2 : to == stop ? position : 2 * width;
        }
        return change;
    }

    /** Solves one panel. If it is resolved, moves on and returns the change of a; else returns NaN. */
    private double cross(double to) {
        double h = to - position;
        if (h > LEAST_WIDTH * position && !tail.isResolved(position, to, goal * range / (h * to * to))) {
            return Double.NaN;
        }
        tail.fill(position, to, PotentialTail.NOISE_SHARE * goal * range / (h * to * to));
        Arrays.fill(alpha, angle);
        double step = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MAX_STEPS && step > SETTLED; steps++) {
            step = step(h);
        }
        double noise = differentiate(h);
        double advance = GaussLegendre.mean(slope, 0);
        double logGain = GaussLegendre.mean(stretch, 0);
        double cos = FastMath.cos(angle);
        double roughness = GaussLegendre.tail(slope, 0);
        double allowed = goal * cos * (Math.abs(FastMath.sin(angle)) + cos * range / position)
                + GaussLegendre.LEAST_TAIL * Math.abs(advance)
                + NODES * noise;
        boolean converged = step <= SETTLED && Math.abs(logGain) <= MAX_STRETCH;
        if (!converged || !(roughness <= allowed || h <= LEAST_WIDTH * position)) {
            return Double.NaN;
        }
        double change = position * FastMath.sin(advance) / (cos * FastMath.cos(angle + advance));
        rescaling.cross(angle + advance, to, position);
        error = rescaling.gain * (Series.exp(logGain) * error + roughness + noise + 2 * ROUNDING * Math.abs(angle))
                + 2 * ROUNDING * Math.abs(rescaling.angle);
        angle = rescaling.angle;
        levels -= rescaling.turns;
        position = to;
        return change;
    }

    /** Sets f = dα/dt and F = ∂f/∂α at the nodes, and returns what the errors of U do to ∫f. */
    private double differentiate(double h) {
        double noise = 0;
        for (int j = 0; j < NODES; j++) {
            double sin = FastMath.sin(alpha[j]);
            double cos = FastMath.cos(alpha[j]);
            double chi = tail.r[j] * cos - position * sin;
            double weight = h / position * chi;
            slope[j] = tail.u[j] * weight * chi;
            stretch[j] = -2 * tail.u[j] * weight * (tail.r[j] * sin + position * cos);
            noise += GaussLegendre.WEIGHTS[j] * tail.noise[j] * weight * chi;
        }
        return noise;
    }

    /** The {@link Kernel}'s step, δ = R + e^Φ ∫e^(-Φ) F R. Returns the largest |δ|. */
    private double step(double h) {
        differentiate(h);
        for (int j = 0; j < NODES; j++) {
            residual[j] = angle - alpha[j] + NodalPolynomial.integral(slope, j);
            growth[j] = Series.exp(NodalPolynomial.integral(stretch, j));
            source[j] = stretch[j] * residual[j] / growth[j];
        }
        double largest = 0;
        for (int j = 0; j < NODES; j++) {
            double delta = residual[j] + growth[j] * NodalPolynomial.integral(source, j);
            alpha[j] += delta;
            largest = Math.max(largest, Math.abs(delta));
        }
        return largest;
    }
}
