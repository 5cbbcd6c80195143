package qlm.solver.spectral;

import static qlm.solver.spectral.GaussLegendre.NODES;

import qlm.math.ArrayMath;
import qlm.math.Series;

/** The {@link Kernel}'s loops for a JVM without the Vector API. */
final class ScalarKernel extends Kernel {
    ScalarKernel(ArrayMath math) {
        super(math);
    }

    @Override
    void differentiate(Panels panels, int p, double epsilon) {
        double hS = panels.width(p) * panels.scale[p];
        double hOverS = panels.width(p) / panels.scale[p];
        for (int i = p * NODES; i < (p + 1) * NODES; i++) {
            double angle = Series.lessHalfTurns(panels.theta[i], Series.halfTurns(panels.theta[i]));
            double sin = Series.sin(angle);
            double cos = Series.cos(angle);
            double hQOverS = (epsilon - panels.u[i]) * hOverS;
            panels.slope[i] = Math.fma(hQOverS, sin * sin, cos * cos * hS);
            panels.source[i] = (hQOverS - hS) * (sin * cos * 2);
            panels.density[i] = sin * sin * hOverS;
        }
    }

    @Override
    public void transform(double[] matrix, double[] a, double[] imageA, double[] b, double[] imageB, int at) {
        for (int i = 0; i < NODES; i++) {
            double evenA = 0;
            double oddA = 0;
            double evenB = 0;
            double oddB = 0;
            for (int j = 0; j < NODES; j += 2) {
                double even = matrix[j * NODES + i];
                double odd = matrix[(j + 1) * NODES + i];
                evenA = Math.fma(even, a[at + j], evenA);
                evenB = Math.fma(even, b[at + j], evenB);
                oddA = Math.fma(odd, a[at + j + 1], oddA);
                oddB = Math.fma(odd, b[at + j + 1], oddB);
            }
            imageA[at + i] = evenA + oddA;
            imageB[at + i] = evenB + oddB;
        }
    }

    @Override
    void weigh(Panels panels, int p) {
        for (int i = p * NODES; i < (p + 1) * NODES; i++) {
            double residual = (panels.start[p] - panels.theta[i]) + panels.residual[i];
            double decay = 1 / panels.growth[i];
            panels.residual[i] = residual;
            panels.source[i] = panels.source[i] * residual * decay;
            panels.density[i] = panels.density[i] * decay;
        }
    }

    @Override
    public double correct(Panels panels, int p, double startChange, double epsilonChange) {
        double largest = 0;
        for (int i = p * NODES; i < (p + 1) * NODES; i++) {
            double carried = Math.fma(panels.densityIntegral[i], epsilonChange, panels.sourceIntegral[i] + startChange);
            double delta = Math.fma(panels.growth[i], carried, panels.residual[i]);
            panels.theta[i] += delta;
            largest = Math.max(largest, Math.abs(delta));
        }
        return largest;
    }
}
