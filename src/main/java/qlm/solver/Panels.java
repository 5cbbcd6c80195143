package qlm.solver;

import static qlm.solver.Gauss.NODES;

import java.util.Arrays;
import qlm.math.ArrayMath;

/**
 * The numbers of a row of panels, in flat arrays for the {@link Kernel}. A node array holds panel p at {@code p * NODES}.
 * Within a panel, integrals and derivatives are in t, which runs from 0 at {@code from} to 1 at {@code to}.
 */
final class Panels {
    enum Kind {
        /** θ is an unknown at each node. */
        PHASE,
        /** Crossed by a {@link WavePanel}. */
        WAVE,
        /** The middle of a barrier so thick that the solution forgets how it came in. */
        GAP
    }

    int count;

    // For each panel.
    Kind[] kind = new Kind[0];
    double[] from = {};
    double[] to = {};

    /** S. */
    double[] scale = {};

    /** The whole multiples of π that are left out of this panel's phases, to keep their digits. */
    double[] turns = {};

    /** θ at {@code from}. */
    double[] start = {};

    /** θ at {@code to} after the next QLM step, if neither {@code start} nor ε changes. */
    double[] end = {};

    /** ∂end/∂start and ∂end/∂ε. */
    double[] gain = {};

    double[] drift = {};

    /** The error of a wave panel's {@code end}. */
    double[] defect = {};

    // For each node.
    double[] x = {};
    double[] inverseSquare = {};
    double[] u = {};
    double[] theta = {};

    /** f = dθ/dt. */
    double[] slope = {};

    /** R = start + ∫f - θ. */
    double[] residual = {};

    /** e^Φ with Φ = ∫∂f/∂θ: how a change of {@code start} has grown by here. It is also 1/amplitude². */
    double[] growth = {};

    /** e^(-Φ) ∂f/∂ε, which is χ² dx/dt for amplitude 1 at {@code from}. */
    double[] density = {};

    /** F = ∂f/∂θ, and then e^(-Φ) F R. */
    double[] source = {};

    /** ∫source and ∫density. */
    double[] sourceIntegral = {};

    double[] densityIntegral = {};

    double width(int p) {
        return Math.abs(to[p] - from[p]);
    }

    /** Makes panel p this stretch, and places its nodes. */
    void place(int p, double panelFrom, double panelTo) {
        if (p >= kind.length) {
            grow(ArrayMath.padded(2 * p + 1));
        }
        from[p] = panelFrom;
        to[p] = panelTo;
        for (int j = 0; j < NODES; j++) {
            x[p * NODES + j] = Math.fma(panelTo - panelFrom, Gauss.PLACES[j], panelFrom);
        }
    }

    private void grow(int capacity) {
        kind = Arrays.copyOf(kind, capacity);
        from = Arrays.copyOf(from, capacity);
        to = Arrays.copyOf(to, capacity);
        scale = Arrays.copyOf(scale, capacity);
        turns = Arrays.copyOf(turns, capacity);
        start = Arrays.copyOf(start, capacity);
        end = Arrays.copyOf(end, capacity);
        gain = Arrays.copyOf(gain, capacity);
        drift = Arrays.copyOf(drift, capacity);
        defect = Arrays.copyOf(defect, capacity);
        int nodes = capacity * NODES;
        x = Arrays.copyOf(x, nodes);
        inverseSquare = Arrays.copyOf(inverseSquare, nodes);
        u = Arrays.copyOf(u, nodes);
        theta = Arrays.copyOf(theta, nodes);
        slope = Arrays.copyOf(slope, nodes);
        residual = Arrays.copyOf(residual, nodes);
        growth = Arrays.copyOf(growth, nodes);
        density = Arrays.copyOf(density, nodes);
        source = Arrays.copyOf(source, nodes);
        sourceIntegral = Arrays.copyOf(sourceIntegral, nodes);
        densityIntegral = Arrays.copyOf(densityIntegral, nodes);
    }
}
