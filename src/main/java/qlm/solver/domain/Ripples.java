package qlm.solver.domain;

import static qlm.math.Rounding.ROUNDING;

import java.util.ArrayList;
import java.util.List;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.eval.SampleGrid;

/**
 * The cells of a grid that span more than a fraction of a period of some {@code sin} or {@code cos} in V. There may be
 * no end of them, so each is subdivided only once an energy could reach it, judged by V's envelope.
 */
final class Ripples {
    /** A cell whose phase moves by more than this is cut into cells that move by half of it. */
    private static final double PHASE_STEP = 0.8;

    /** A dip with depth·width² under this holds no state and adds no node; Hardy's inequality allows 0.009 here. */
    private static final double HARMLESS_DIP = 1e-3;

    /** A ripple with amplitude·width² under this is lost in rounding. */
    private static final double INVISIBLE = 1e-15;

    /** The most places to add where a well could be: about 8,000 periods. */
    private static final int MAX_PLACES = 1 << 17;

    /** Places in barriers are added only while the total is under this. */
    private static final int MAX_PLACES_IN_BARRIERS = 1 << 13;

    /** U does not fall below {@code floor} in the cell, and swings by {@code amplitude}. */
    private record Cell(double from, double to, double pieces, double floor, double amplitude) {
        boolean mayHoldWell(double epsilon) {
            return !((epsilon - floor) * (to - from) * (to - from) <= HARMLESS_DIP);
        }

        boolean isVisible() {
            return !(amplitude * (to - from) * (to - from) <= INVISIBLE);
        }

        boolean overlaps(double left, double right) {
            return to > left && from < right;
        }
    }

    private final SampleGrid grid;
    private List<Cell> coarse = new ArrayList<>();
    private double added;

    Ripples(EffectivePotential potential, SampleGrid grid) {
        this.grid = grid;
        double[] x = grid.places();
        double[] steps = potential.evaluator().phaseSteps(x);
        for (int i = 0; i + 1 < x.length; i++) {
            if (steps[i] > PHASE_STEP) {
                PotentialEvaluator.Estimate a = potential.evaluator().envelope(x[i]);
                PotentialEvaluator.Estimate b = potential.evaluator().envelope(x[i + 1]);
                double floor = Math.min(potential.u(x[i], least(a)), potential.u(x[i + 1], least(b)));
                double amplitude = potential.twoMass() * Math.max(swing(a), swing(b));
                Cell cell = new Cell(x[i], x[i + 1], Math.ceil(2 * steps[i] / PHASE_STEP), floor, amplitude);
                if (cell.isVisible()) {
                    coarse.add(cell);
                }
            }
        }
    }

    /**
     * Rounded up, so that an envelope that only touches the threshold is not taken to cross it. One that is lost to
     * overflow, as in exp(2x) - exp(x) at 1e16, lies where the profile cannot look either.
     */
    private static double least(PotentialEvaluator.Estimate envelope) {
        if (Double.isNaN(envelope.value())) {
            return Double.POSITIVE_INFINITY;
        }
        double least = envelope.value() - envelope.error();
        return Double.isInfinite(envelope.value())
                ? envelope.value()
                : least + 1e-14 * (Math.abs(least) + envelope.error());
    }

    /** An envelope's width, less the rounding of its middle. */
    private static double swing(PotentialEvaluator.Estimate envelope) {
        return envelope.error() - 2 * ROUNDING * Math.abs(envelope.value());
    }

    SampleGrid grid() {
        return grid;
    }

    /** Subdivides the cells that may hold a well at ε, or lie between two places. Returns whether there were any. */
    boolean refine(double epsilon, double from, double to) {
        List<Cell> remaining = new ArrayList<>();
        for (Cell cell : coarse) {
            int budget = cell.mayHoldWell(epsilon) ? MAX_PLACES : cell.overlaps(from, to) ? MAX_PLACES_IN_BARRIERS : 0;
            if (added + cell.pieces() <= budget) {
                grid.subdivide(cell.from(), cell.to(), (int) cell.pieces());
                added += cell.pieces();
            } else {
                remaining.add(cell);
            }
        }
        boolean changed = remaining.size() < coarse.size();
        coarse = remaining;
        return changed;
    }

    boolean areResolvedAt(double epsilon) {
        for (Cell cell : coarse) {
            if (cell.mayHoldWell(epsilon)) {
                return false;
            }
        }
        return true;
    }
}
