package qlm.solver.spectral;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import qlm.math.ArrayMath;

/**
 * The numbers of a row of panels, in flat arrays for the {@link Kernel}. A node array holds panel p at {@code p * NODES}.
 * Within a panel, integrals and derivatives are in t, which runs from 0 at {@code from} to 1 at {@code to}.
 */
public final class Panels {
    public enum Kind {
        /** θ is an unknown at each node. */
        PHASE,
        /** Crossed by a {@link OscillatoryPanel}. */
        WAVE,
        /** The middle of a barrier so thick that the solution forgets how it came in. */
        GAP
    }

    public int count;

    // For each panel.
    public Kind[] kind = new Kind[0];
    public double[] from = {};
    public double[] to = {};

    /** S. */
    public double[] scale = {};

    /** The whole multiples of π that are left out of this panel's phases, to keep their digits. */
    public double[] turns = {};

    /** θ at {@code from}. */
    public double[] start = {};

    /** θ at {@code to} after the next QLM step, if neither {@code start} nor ε changes. */
    public double[] end = {};

    /** ∂end/∂start and ∂end/∂ε. */
    public double[] gain = {};

    public double[] drift = {};

    /** The error of an oscillatory panel's {@code end}. */
    public double[] defect = {};

    /** A bound on the structure of V that the nodes of the panel's halves could miss, and the size at which that would matter. */
    public double[] unseen = {};

    public double[] negligible = {};

    // For each node.
    public double[] x = {};
    public double[] inverseSquare = {};
    public double[] u = {};
    public double[] theta = {};

    /** f = dθ/dt. */
    public double[] slope = {};

    /** R = start + ∫f - θ. */
    double[] residual = {};

    /** e^Φ with Φ = ∫∂f/∂θ: how a change of {@code start} has grown by here. It is also 1/amplitude². */
    public double[] growth = {};

    /** e^(-Φ) ∂f/∂ε, which is χ² dx/dt for amplitude 1 at {@code from}. */
    public double[] density = {};

    /** F = ∂f/∂θ, and then e^(-Φ) F R. */
    double[] source = {};

    /** ∫source and ∫density. */
    double[] sourceIntegral = {};

    double[] densityIntegral = {};

    public double width(int p) {
        return Math.abs(to[p] - from[p]);
    }

    /** Makes panel p this stretch, and places its nodes. */
    public void place(int p, double panelFrom, double panelTo) {
        if (p >= kind.length) {
            grow(ArrayMath.padded(2 * p + 1));
        }
        from[p] = panelFrom;
        to[p] = panelTo;
        for (int j = 0; j < NODES; j++) {
            x[p * NODES + j] = Math.fma(panelTo - panelFrom, GaussLegendre.PLACES[j], panelFrom);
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
        unseen = Arrays.copyOf(unseen, capacity);
        negligible = Arrays.copyOf(negligible, capacity);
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
