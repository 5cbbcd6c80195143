package qlm.accuracy;

import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * Counts the levels below an energy, by Sturm's oscillation theorem: they are as many as the nodes of the solution that
 * starts from the left end. The count needs no matching point, and holds however many wells there are.
 *
 * <p>A shot starts and ends a tiny gap d away from a wall, with the power law {@code chi = d^s} that solves the local
 * {@code s(s - 1) = d^2 Q}, so regular and singular walls are treated alike. Elsewhere it ends deep in a barrier.
 */
final class NodeCounter {
    /** How hard a shot tries. */
    enum Effort {
        ROUGH(1e-15, 20),
        PRECISE(1e-18, 23),
        CHECK(1e-20, 30);

        /** The share of the kinetic energy that one panel's fit may move a level by. */
        private final double fitError;

        /** The solution falls by exp(-decay) before a tail is cut. */
        private final double decay;

        Effort(double fitError, double decay) {
            this.fitError = fitError;
            this.decay = decay;
        }
    }

    /** These three are in units of the narrowest feature's width. */
    private static final double REACH = 1e13;

    private static final double WALL_GAP = 1e-20;
    private static final double WIDEST_STATE = 1e5;

    /** A wall away from 0 needs a wider gap, as a share of its position, or the distance to it has too few digits. */
    private static final double RELATIVE_WALL_GAP = 1e-12;

    private final HintedEquation equation;
    private final UnaryOperator<DD> potential;
    private final Panel root;
    private final AllowedRange survey;
    private final double widestState;

    /** A {@code widening} above 1 moves each end outward by that factor, which also moves every panel. */
    NodeCounter(HintedEquation equation, double widening) {
        this.equation = equation;
        potential = PreciseFormula.parse(equation.potential());
        double from = end(equation.from(), 1, widening);
        double to = end(equation.to(), -1, widening);
        root = new Panel(equation, potential, DD.of(from), DD.of(to));
        survey = new AllowedRange(equation, potential, from, to);
        widestState = WIDEST_STATE * equation.length();
    }

    /** The number of levels below the energy, or {@code limit} if there are more. */
    int count(double mass, DD energy, int limit, Effort effort) {
        return survey.range(mass, energy, effort.decay)
                .map(range -> new Shot(mass, energy, limit, effort, range).count())
                .orElse(0);
    }

    private double end(double end, int inward, double widening) {
        if (Double.isInfinite(end)) {
            return -inward * REACH * widening * equation.length();
        }
        return end + inward * Math.max(WALL_GAP * equation.length(), RELATIVE_WALL_GAP * Math.abs(end)) / widening;
    }

    private final class Shot {
        private final double mass;
        private final DD energy;
        private final int limit;
        private final Effort effort;
        private final AllowedRange.Range range;
        private final boolean fromWall;
        private final boolean toWall;
        private Wave wave;
        private int nodes;

        Shot(double mass, DD energy, int limit, Effort effort, AllowedRange.Range range) {
            this.mass = mass;
            this.energy = energy;
            this.limit = limit;
            this.effort = effort;
            this.range = range;
            fromWall = Double.isFinite(equation.from()) && range.from() == root.from();
            toWall = Double.isFinite(equation.to()) && range.to() == root.to();
            wave = fromWall ? besideWall(equation.from(), root.from()) : new Wave(DD.ZERO, DD.ONE);
        }

        int count() {
            cross(root);
            if (nodes < limit && toWall) {
                // A solution that falls faster than the wall's own has one more node in the gap.
                double turn =
                        wave.wronskian(besideWall(equation.to(), root.to())).hi();
                return turn * sign() > 0 ? nodes + 1 : nodes;
            }
            return nodes;
        }

        private void cross(Panel panel) {
            if (nodes == limit || panel.to() < range.from() || panel.from() > range.to()) {
                return;
            }
            if (panel.isOneStep(mass, energy, effort.fitError / sensitivity(panel))) {
                wave = panel.cross(wave, mass, energy, effort != Effort.ROUGH);
                nodes += wave.value().hi() * sign() < 0 ? 1 : 0;
            } else {
                cross(panel.halves().get(0));
                cross(panel.halves().get(1));
            }
        }

        /** A bound on {@code chi^2 / (2m <T>)} in the panel: by Cauchy-Schwarz, the distance to where chi vanishes. */
        private double sensitivity(Panel panel) {
            double distance = Math.min(panel.to() - range.from(), range.to() - panel.from());
            return Math.max(panel.width(), Math.min(distance, widestState));
        }

        private int sign() {
            return nodes % 2 == 0 ? 1 : -1;
        }

        private Wave besideWall(double wall, double position) {
            DD gap = DD.ofDifference(position, wall);
            DD at = DD.of(position);
            DD barrier = DD.of(equation.l() * (equation.l() + 1.0)).divide(at.square());
            DD q = potential.apply(at).subtract(energy).multiply(2 * mass).add(barrier);
            DD power = q.multiply(gap.square()).add(0.25).sqrt().add(0.5);
            if (!power.isFinite()) {
                throw new ArithmeticException("the particle falls into the wall at " + wall);
            }
            return new Wave(DD.ONE, power.divide(gap));
        }
    }
}
