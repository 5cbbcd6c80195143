package qlm.solver.scattering;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import qlm.math.AitkenExtrapolation;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.WavePhase;

/**
 * The solution that goes as e^(ikr) at infinity, followed in as far as it stays free of oscillations.
 *
 * <p>With χ'/χ = ik + z, the Riccati equation is z' + 2ikz + z² = U, and the step of a {@link OscillatoryPanel} solves it. Held
 * as z, the little that a long tail does keeps its digits. From a radius R on, every real solution is then sin φ/√φ'
 * with φ' = k + Im z, so that δ = φ(R) - kR + lπ/2 + ∫ Im z.
 */
final class JostSolution {
    private static final int MAX_STEPS = 24;

    /** Where a panel fails, the radius moves out by at least this factor. */
    private static final double RETREAT = 1.25;

    /** R, with Re z and Im z there. */
    double radius;

    double startReal;
    double startImaginary;

    /** ∫ Im z from R to ∞, and a bound on the error that all this leaves in δ. */
    double integral;

    double error;

    private final PotentialTail tail;
    private final Kernel kernel;
    private final double k;
    private final double goal;
    private final double[] real = new double[NODES];
    private final double[] imaginary = new double[NODES];
    private final double[] realSlope = new double[NODES];
    private final double[] imaginarySlope = new double[NODES];
    private double position;
    private double endReal;
    private double endImaginary;
    private int panels;

    /** {@code goal} is the error of the phase that one panel may make. */
    JostSolution(PotentialTail tail, Kernel kernel, double k, double goal) {
        this.tail = tail;
        this.kernel = kernel;
        this.k = k;
        this.goal = goal;
    }

    /** Finds an R that is not less than this, and integrates from there. Returns false if the tail never settles. */
    boolean follow(double leastRadius) {
        AitkenExtrapolation series = restart(leastRadius);
        double reach = tail.reach(leastRadius, r -> goal * k / r);
        while (position < PotentialTail.FARTHEST && panels < PotentialTail.MAX_PANELS) {
            double term = crossOctave();
            if (Double.isNaN(term)) {
                series = restart(RETREAT * position);
                continue;
            }
            integral += term;
            series.add(term);
            if (position > reach && series.error() <= goal * (1 + Math.abs(integral))) {
                integral += series.rest();
                error += series.error();
                return true;
            }
        }
        return false;
    }

    /** φ at R for a solution whose phase at this scale is θ there. */
    WavePhase phase(double theta, double scale) {
        return WavePhase.of(theta, scale, startReal, k + startImaginary);
    }

    private AitkenExtrapolation restart(double newRadius) {
        radius = newRadius;
        position = newRadius;
        integral = 0;
        error = 0;
        return new AitkenExtrapolation();
    }

    /** ∫ Im z to twice the present position; NaN if V changes too fast somewhere, and the position is then there. */
    private double crossOctave() {
        double end = 2 * position;
        double sum = 0;
        double width = position;
        while (position < end) {

            double to = position + (end - position) / Math.ceil((end - position) / width);
            if (k * (to - position) < OscillatoryPanel.LEAST_PHASE || ++panels > PotentialTail.MAX_PANELS) {
                panels++;
                return Double.NaN;
            }
            width = to - position;
            if (cross(to)) {
                sum += width * GaussLegendre.mean(imaginary, 0);
                position = end - to < width / 2 ? end : to;
                width *= 2;
            } else {
                width *= 0.6;
            }
        }
        return sum;
    }

    /** Solves one panel, and takes it on if z is resolved and goes on from the last panel's. */
    private boolean cross(double to) {
        double h = to - position;
        if (!tail.isResolved(position, to, goal * k / h)) {
            return false;
        }
        tail.fill(position, to, PotentialTail.NOISE_SHARE * goal * k / h);
        Arrays.fill(real, 0);
        Arrays.setAll(imaginary, j -> -tail.u[j] / (Math.sqrt(k * k - tail.u[j]) + k));
        double size = Math.max(Math.abs(imaginary[0]), Math.abs(imaginary[NODES - 1]));
        double noise = h * GaussLegendre.mean(tail.noise, 0) / (2 * k);
        double allowed = goal + GaussLegendre.LEAST_TAIL * h * size + NODES * noise;
        double change = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && h * change > allowed / 16; step++) {
            double last = change;
            change = step(h);
            if (!(change < last)) {
                break;
            }
        }
        double firstReal = GaussLegendre.dot(GaussLegendre.AT_START, real, 0);
        double firstImaginary = GaussLegendre.dot(GaussLegendre.AT_START, imaginary, 0);
        double jump = position == radius ? 0 : Math.abs(firstReal - endReal) + Math.abs(firstImaginary - endImaginary);
        double defect = h * (change + GaussLegendre.tail(real, 0) + GaussLegendre.tail(imaginary, 0)) + jump / k;
        if (!(defect <= allowed)) {
            return false;
        }
        startReal = position == radius ? firstReal : startReal;
        startImaginary = position == radius ? firstImaginary : startImaginary;
        endReal = GaussLegendre.dot(GaussLegendre.AT_END, real, 0);
        endImaginary = GaussLegendre.dot(GaussLegendre.AT_END, imaginary, 0);
        error += defect + noise;
        return true;
    }

    /** z ← z - (z' + 2ikz + z² - U)/(2(ik + z)). Returns its largest size. */
    private double step(double h) {
        kernel.transform(GaussLegendre.DERIVATIVE, real, realSlope, imaginary, imaginarySlope, 0);
        double largest = 0;
        for (int j = 0; j < NODES; j++) {
            double p = real[j];
            double local = k + imaginary[j];
            double realResidual = realSlope[j] / h + p * p - imaginary[j] * (k + local) - tail.u[j];
            double imaginaryResidual = imaginarySlope[j] / h + 2 * p * local;
            double inverse = 0.5 / (p * p + local * local);
            double realStep = (realResidual * p + imaginaryResidual * local) * inverse;
            double imaginaryStep = (imaginaryResidual * p - realResidual * local) * inverse;
            real[j] -= realStep;
            imaginary[j] -= imaginaryStep;
            largest = Math.max(largest, Math.abs(realStep) + Math.abs(imaginaryStep));
        }
        return largest;
    }
}
