package qlm.solver.spectral;

import static qlm.math.Rounding.ROUNDING;
import static qlm.solver.spectral.GaussLegendre.NODES;

import org.hipparchus.util.FastMath;
import qlm.math.Series;

/**
 * Crosses a panel that holds many nodes, at a cost that does not depend on their number.
 *
 * <p>The Riccati equation y' + y² + Q = 0 has a complex solution y = p + ik that does not oscillate. From y = i√Q the
 * step y ← y - (y' + y² + Q)/(2y) finds it; this is the QLM step with the derivative of the correction left out, as it
 * may be where √Q·h is large (Agocs and Barnett, arXiv:2212.06924). Every real solution is then χ = A sin φ/√k with φ' =
 * k. From outside, the panel looks like any other: a phase goes in, and a phase, a gain and a drift come out.
 */
public final class OscillatoryPanel {
    /** Under this many radians the step stalls before it has converged. */
    public static final double LEAST_PHASE = 28;

    private static final int MAX_STEPS = 24;

    /** A step this small, relative to k, is rounding. */
    private static final double CONVERGED = 2e-15;

    private final Kernel kernel;

    /** The solution at the nodes of the panel that was last crossed. */
    public final double[] p = new double[NODES];

    public final double[] k = new double[NODES];

    private final double[] slopeP = new double[NODES];
    private final double[] slopeK = new double[NODES];

    public OscillatoryPanel(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Sets k = √Q, and returns how far its polynomial is from resolving it; NaN if Q is not positive. */
    public double roughness(Panels panels, int index, double epsilon) {
        for (int j = 0; j < NODES; j++) {
            p[j] = 0;
            k[j] = Math.sqrt(epsilon - panels.u[index * NODES + j]);
        }
        return GaussLegendre.tail(k, 0) / Math.min(k[0], k[NODES - 1]);
    }

    /** The mean of k. */
    public double wavenumber() {
        return GaussLegendre.mean(k, 0);
    }

    /** Sets the panel's end, gain, drift, density and defect. They are NaN if Q is not positive. */
    public void cross(Panels panels, int index, double epsilon) {
        double roughness = roughness(panels, index, epsilon);
        double h = panels.width(index);
        double change = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && change > CONVERGED; step++) {
            double last = change;
            change = step(panels.u, index * NODES, epsilon, h);
            if (!(change < last)) {
                break;
            }
        }
        double phase = h * wavenumber();
        double unresolved =
                roughness + (GaussLegendre.tail(k, 0) + GaussLegendre.tail(p, 0)) / Math.min(k[0], k[NODES - 1]);
        // The next step would be a derivative of the last one over 2k, and its integral only that of the ends.
        panels.defect[index] = 1.5 * unresolved + 2 * change + 4 * ROUNDING * phase;
        carry(panels, index, phase);
    }

    /** One step; returns its largest size relative to k. */
    private double step(double[] u, int at, double epsilon, double h) {
        kernel.transform(GaussLegendre.DERIVATIVE, p, slopeP, k, slopeK, 0);
        double largest = 0;
        for (int j = 0; j < NODES; j++) {
            double real = slopeP[j] / h + p[j] * p[j] + Math.fma(-k[j], k[j], epsilon - u[at + j]);
            double imaginary = slopeK[j] / h + 2 * p[j] * k[j];
            double inverse = 0.5 / (p[j] * p[j] + k[j] * k[j]);
            p[j] -= (real * p[j] + imaginary * k[j]) * inverse;
            double changeK = (imaginary * p[j] - real * k[j]) * inverse;
            k[j] -= changeK;
            largest = Math.max(largest, (Math.abs(real) + Math.abs(imaginary)) * inverse);
        }
        return largest;
    }

    /** Turns θ into φ at the start, adds the phase, and turns back. χ has amplitude 1 at the start. */
    private void carry(Panels panels, int index, double phase) {
        double scale = panels.scale[index];
        double startK = GaussLegendre.dot(GaussLegendre.AT_START, k, 0);
        double startP = GaussLegendre.dot(GaussLegendre.AT_START, p, 0);
        double endK = GaussLegendre.dot(GaussLegendre.AT_END, k, 0);
        double endP = GaussLegendre.dot(GaussLegendre.AT_END, p, 0);

        WavePhase start = WavePhase.of(panels.start[index], scale, startP, startK);
        double amplitudeSquared = start.amplitudeSquared();
        double startPhi = start.angle();

        double passed = Series.halfTurns(startPhi + phase);
        double endPhi = Series.lessHalfTurns(phase, passed) + startPhi;
        double endSin = scale * Series.sin(endPhi);
        double endCos = endK * Series.cos(endPhi) + endP * Series.sin(endPhi);
        panels.end[index] = Series.lessHalfTurns(FastMath.atan2(endSin, endCos), -(start.turns() + passed));
        panels.gain[index] = scale * endK / (amplitudeSquared * (endSin * endSin + endCos * endCos));

        for (int j = 0; j < NODES; j++) {
            panels.density[index * NODES + j] = amplitudeSquared * panels.width(index) / (2 * k[j]);
        }
        double ripple = ripple(endPhi, endK, endP) - ripple(startPhi, startK, startP);
        double norm = GaussLegendre.mean(panels.density, index * NODES) - amplitudeSquared * ripple;
        panels.drift[index] = panels.gain[index] * norm;
    }

    /** The first two terms, by parts, of ∫cos 2φ/(2k): what ∫sin²φ/k has beside ∫1/(2k). */
    private static double ripple(double phi, double k, double p) {
        return (FastMath.sin(2 * phi) / 4 + p * FastMath.cos(2 * phi) / (2 * k)) / (k * k);
    }
}
