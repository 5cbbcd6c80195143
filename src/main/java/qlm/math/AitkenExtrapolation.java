package qlm.math;

/**
 * Foresees the rest of a series whose terms come to fall by a fixed ratio, as do the integrals of a power over successive
 * octaves (Aitken's process). Its error is judged by how far the last two terms moved the foreseen total.
 */
public final class AitkenExtrapolation {
    /** A slower series is not extrapolated: its rest would magnify the rounding of the ratio by 1e6. */
    private static final double SLOWEST_RATIO = 0.9995;

    private double lastTerm = Double.NaN;
    private double lastChange = Double.POSITIVE_INFINITY;
    private double rest = Double.POSITIVE_INFINITY;
    private double error = Double.POSITIVE_INFINITY;

    public void add(double term) {
        double ratio = term / lastTerm;
        boolean falling = ratio > 0 && ratio < SLOWEST_RATIO;
        double newRest = falling ? term * ratio / (1 - ratio) : 0;
        double change = term + newRest - rest;
        error = Math.max(Math.abs(change), Math.abs(lastChange)) / (falling ? 1 - ratio : 1);
        rest = newRest;
        lastTerm = term;
        lastChange = change;
    }

    /** The sum of the terms that are still to come. */
    public double rest() {
        return rest;
    }

    /** How far the last term moved the foreseen total; infinite for the first. */
    public double change() {
        return lastChange;
    }

    /** Infinite before the third term. */
    public double error() {
        return error;
    }
}
