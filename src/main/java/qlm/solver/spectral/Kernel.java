package qlm.solver.spectral;

import static qlm.solver.spectral.GaussLegendre.NODES;

import qlm.math.ArrayMath;
import qlm.math.Series;

/**
 * One QLM step on panels of Gauss nodes, in the paper's integral form.
 *
 * <pre>
 * f = h (S cos²θ + (Q/S) sin²θ)      the phase equation, dθ/dt = f, on a panel of width h
 * F = 2h (Q/S - S) sin θ cos θ       ∂f/∂θ
 * g = (h/S) sin²θ                    ∂f/∂ε
 * R = θₐ + ∫f - θ,   Φ = ∫F
 * δ = R + e^Φ (δₐ + ∫e^(-Φ) F R + Δε ∫e^(-Φ) g)
 * </pre>
 *
 * δ solves the linearised equation δ' = Fδ + gΔε + f - θ'. Each ∫ is a product with one fixed matrix, so there is no
 * linear system. The loops are in {@link VectorKernel} and its twin {@link ScalarKernel}, which give the same bits.
 */
public abstract class Kernel {
    static final double[] SIN = Series.sinCoefficients();
    static final double[] COS = Series.cosCoefficients();

    final ArrayMath math;

    Kernel(ArrayMath math) {
        this.math = math;
    }

    public static Kernel on(ArrayMath math) {
        return math.lanes() > 1 ? VectorKernel.create(math) : new ScalarKernel(math);
    }

    /** Prepares the step on panels {@code first} to {@code last - 1}, and sets their end, gain and drift. */
    public final void linearise(Panels panels, int first, int last, double epsilon) {
        for (int p = first; p < last; p++) {
            differentiate(panels, p, epsilon);
        }
        for (int p = first; p < last; p++) {
            integrate(panels.slope, panels.residual, panels.source, panels.growth, p * NODES);
            panels.end[p] = panels.start[p] + GaussLegendre.mean(panels.slope, p * NODES);
            panels.gain[p] = GaussLegendre.mean(panels.source, p * NODES);
        }
        math.exp(panels.growth, panels.growth, first * NODES, last * NODES);
        for (int p = first; p < last; p++) {
            weigh(panels, p);
        }
        for (int p = first; p < last; p++) {
            integrate(panels.source, panels.sourceIntegral, panels.density, panels.densityIntegral, p * NODES);
            double gain = Series.exp(panels.gain[p]);
            panels.gain[p] = gain;
            panels.end[p] += gain * GaussLegendre.mean(panels.source, p * NODES);
            panels.drift[p] = gain * GaussLegendre.mean(panels.density, p * NODES);
        }
    }

    /** Puts f in {@code slope}, F in {@code source} and g in {@code density}. */
    abstract void differentiate(Panels panels, int p, double epsilon);

    /** The running integrals of two functions over the panel at {@code at}: two, so that they share the matrix. */
    public final void integrate(double[] a, double[] integralA, double[] b, double[] integralB, int at) {
        transform(GaussLegendre.INTEGRAL, a, integralA, b, integralB, at);
    }

    /** Applies one of {@link GaussLegendre}'s matrices to two functions on the panel at {@code at}. */
    public abstract void transform(double[] matrix, double[] a, double[] imageA, double[] b, double[] imageB, int at);

    /** Turns ∫f into R, F into e^(-Φ) F R and g into e^(-Φ) g. */
    abstract void weigh(Panels panels, int p);

    /** Adds δ to θ, and returns the largest |δ|. */
    public abstract double correct(Panels panels, int p, double startChange, double epsilonChange);
}
