package qlm.accuracy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the axis in a tree of halves that grows on demand. With t from -1 to 1 across it, the equation is
 * {@code chi'' = q(t) chi}, where {@code q = radius^2 (2m (V - E) + l(l+1)/r^2)}. What a panel keeps depends on neither
 * the energy nor the mass, so that every shot shares it.
 */
final class Panel {
    /** Under (pi/2)^2, so that by Sturm's comparison theorem a panel holds one node at most. */
    private static final double MAX_OSCILLATION = 2.4;

    /** Lets a solution grow by e^80 across a flat barrier, which the series' terms can still follow. */
    private static final double MAX_GROWTH = 1600;

    /** Keeps the terms of the series from cancelling. */
    private static final double MAX_SPREAD = 4;

    /** A fit has enough points to notice a detail this many times narrower than the panel. */
    private static final double MAX_DETAILS = 3;

    private final HintedEquation equation;
    private final UnaryOperator<DD> potential;
    private final DD from;
    private final DD to;
    private final DD radius;
    private final boolean mayHideDetail;
    private @Nullable Fit potentialFit;
    private @Nullable Fit barrierFit;
    private List<Panel> halves = List.of();

    Panel(HintedEquation equation, UnaryOperator<DD> potential, DD from, DD to) {
        this.equation = equation;
        this.potential = potential;
        this.from = from;
        this.to = to;
        radius = to.subtract(from).scalb(-1);
        mayHideDetail = width() > MAX_DETAILS * equation.detailBetween(from(), to());
    }

    double from() {
        return from.hi();
    }

    double to() {
        return to.hi();
    }

    double width() {
        return 2 * radius.hi();
    }

    List<Panel> halves() {
        if (halves.isEmpty()) {
            if (!(width() > 1e-31 * Math.abs(from()))) {
                throw new ArithmeticException("V cannot be resolved at " + from());
            }
            DD middle = Precise.midpoint(from, to);
            halves = List.of(new Panel(equation, potential, from, middle), new Panel(equation, potential, middle, to));
        }
        return halves;
    }

    /** Whether one step can cross the panel, and change chi'/chi by no more than the allowance through a poor fit. */
    boolean isOneStep(double mass, DD energy, double allowance) {
        if (mayHideDetail) {
            return false;
        }
        Fit v = potentialFit();
        double least = 2 * mass * (v.min() - energy.hi());
        double greatest = 2 * mass * (v.max() - energy.hi());
        double error = 2 * mass * v.error();
        if (equation.l() > 0) {
            least += barrierFit().min();
            greatest += barrierFit().max();
            error += barrierFit().error();
        }
        double square = radius.hi() * radius.hi();
        return error * width() <= allowance
                && -least * square <= MAX_OSCILLATION
                && greatest * square <= MAX_GROWTH
                && (greatest - least) * square <= MAX_SPREAD;
    }

    /** Carries a solution from the left end to the right one, in double-double arithmetic if {@code precise}. */
    Wave cross(Wave wave, double mass, DD energy, boolean precise) {
        double[] q = roundedQ(mass, energy);
        TaylorSeries even = new TaylorSeries(q, 0);
        TaylorSeries odd = new TaylorSeries(q, 1);
        DD[] preciseQ = new DD[precise ? Math.max(even.leadingTerms(), odd.leadingTerms()) : 0];
        for (int k = 0; k < preciseQ.length; k++) {
            preciseQ[k] = k <= Fit.DEGREE ? q(k, mass, energy) : DD.ZERO;
        }
        TaylorSeries.Ends u = even.ends(preciseQ);
        TaylorSeries.Ends v = odd.ends(preciseQ);
        // The Wronskian of u and v is 1, so Wronskians with them give the solution's two components.
        Wave entering = new Wave(wave.value(), wave.slope().multiply(radius));
        Wave leaving = u.right()
                .times(entering.wronskian(v.left()))
                .plus(v.right().times(u.left().wronskian(entering)));
        return new Wave(leaving.value(), leaving.slope().divide(radius)).rescaled();
    }

    private DD q(int k, double mass, DD energy) {
        DD excess = k == 0
                ? potentialFit().power(0).subtract(energy)
                : potentialFit().power(k);
        DD term = excess.multiply(2 * mass);
        return (equation.l() > 0 ? term.add(barrierFit().power(k)) : term).multiply(radius.square());
    }

    private double[] roundedQ(double mass, DD energy) {
        double[] v = potentialFit().roundedPowers();
        double[] q = equation.l() > 0 ? barrierFit().roundedPowers().clone() : new double[v.length];
        double square = radius.hi() * radius.hi();
        for (int k = 1; k < q.length; k++) {
            q[k] = (q[k] + 2 * mass * v[k]) * square;
        }
        q[0] = q(0, mass, energy).hi();
        return q;
    }

    private Fit potentialFit() {
        if (potentialFit == null) {
            potentialFit = new Fit(potential, from, to);
        }
        return potentialFit;
    }

    private Fit barrierFit() {
        if (barrierFit == null) {
            DD strength = DD.of(equation.l() * (equation.l() + 1.0));
            barrierFit = new Fit(r -> strength.divide(r.square()), from, to);
        }
        return barrierFit;
    }
}
