package qlm.solver.tuning;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.solver.domain.Refusal;

/**
 * Closes in on the place where a state crosses its target, by secant steps inside a bracket.
 *
 * <p>Each end of the bracket is a trial that misses the target by more than its own error, so the true value lies between
 * them, and the error needs no derivative. Once a trial is within its error of the target, the ends are drawn up to it.
 */
final class RootSearch {
    /** Enough for bisection alone to go down {@link #NARROWEST}, with a failed secant step before each cut. */
    private static final int MAX_TRIALS = 400;

    private static final int MAX_FAULTS = 3;

    /** So many steps may pass without halving the bracket or the excess before the bracket is halved by force. */
    private static final int PATIENCE = 2;

    /** The least share of the first bracket, for a crossing at 0. */
    private static final double NARROWEST = 0x1p-100;

    /** Where a tail turns long enough to bind states without end is known to this share of its strength. */
    private static final double CRITICAL_TAIL = 4e-14;

    /** A state that keeps this share of its first change across a closed bracket has jumped. */
    private static final double JUMP = 1e-6;

    /** Ends that differ by more than this many errors may have a bend or a jump between them. */
    private static final double STRAIGHT = 1000;

    private final Search search;
    private final DoubleFunction<Trial> trials;
    private final double narrowEnough;
    private final double firstWidth;
    private final double firstChange;
    private Trial low;
    private Trial high;

    /** A trial inside the bracket that is within its error of the target, once there is one. */
    private @Nullable Trial hit;

    /**
     * A search between two trials on opposite sides, the lower value first.
     *
     * @param narrowEnough the relative width at which the bracket may be left, though the trials could tell more
     */
    RootSearch(Search search, DoubleFunction<Trial> trials, Trial low, Trial high, double narrowEnough) {
        this.search = search;
        this.trials = trials;
        this.narrowEnough = narrowEnough;
        this.low = low;
        this.high = high;
        this.firstWidth = width();
        this.firstChange = Math.abs(high.excess() - low.excess());
    }

    /** A search that goes on from this one's bracket with other trials. */
    RootSearch with(DoubleFunction<Trial> finer) {
        return new RootSearch(search, finer, low, high, narrowEnough);
    }

    /** Narrows the bracket as far as the trials allow. Returns why that failed, if it did. */
    @Nullable
    Refusal close() {
        Trial newest = Math.abs(low.excess()) < Math.abs(high.excess()) ? low : high;
        Trial before = newest.equals(low) ? high : low;
        int faults = 0;
        int idle = 0;
        for (int count = 0; count < MAX_TRIALS && !isClosed(); count++) {
            double width = width();
            Trial trial = trials.apply(idle >= PATIENCE ? cut(faults) : step(newest, before));
            Refusal fault = trial.fault();
            if (fault != null) {
                if (++faults > MAX_FAULTS) {
                    return Refusal.notConverged("at " + search.at(trial.value()) + ": " + fault.message());
                }
                idle = PATIENCE;
                continue;
            }
            if (trial.side() == 0) {
                hit = trial;
                surround(trial, newest);
                return null;
            }
            take(trial);
            boolean gained = width() <= 0.6 * width || Math.abs(trial.excess()) < Math.abs(newest.excess()) / 4;
            idle = gained || idle >= PATIENCE ? 0 : idle + 1;
            before = newest;
            newest = trial;
        }
        return null;
    }

    /** The best value in the bracket, with its distance from the farther end. */
    Tuned result() {
        double secant = low.secant(high);
        double value = secant >= low.value() && secant <= high.value() ? secant : low.value() + width() / 2;
        if (hit != null && Math.abs(high.excess() - low.excess()) > STRAIGHT * hit.error()) {
            value = hit.value();
        }
        boolean endless = Math.min(low.excess(), high.excess()) == Double.NEGATIVE_INFINITY;
        return Tuned.found(
                value,
                Math.max(value - low.value(), high.value() - value) + (endless ? CRITICAL_TAIL * Math.abs(value) : 0));
    }

    /** The end of the bracket at which the state lies above its target. */
    Trial above() {
        return rises() ? high : low;
    }

    boolean rises() {
        return high.side() > 0;
    }

    /** Why the closed bracket holds no state at the energy, though the side changes there; null if it holds one. */
    @Nullable
    String whyNoCrossing() {
        String place = search.at(low.value());
        if ((low.side() < 0 ? low : high).missing()) {
            return "the threshold passes the energy at " + place + ", where the state is not bound";
        }
        double change = Math.abs(high.excess() - low.excess());
        return hit == null && change > JUMP * firstChange && change > STRAIGHT * (low.error() + high.error())
                ? "the state jumps past the energy at " + place
                : null;
    }

    private double width() {
        return high.value() - low.value();
    }

    private double least() {
        double size = Math.max(Math.abs(low.value()), Math.abs(high.value()));
        return Math.max(Math.max(4 * Math.ulp(size), narrowEnough * size), NARROWEST * firstWidth);
    }

    private boolean isClosed() {
        return width() <= least();
    }

    private boolean holds(double value) {
        return value > low.value() && value < high.value();
    }

    private void take(Trial trial) {
        if (trial.side() == low.side()) {
            low = trial;
        } else {
            high = trial;
        }
    }

    /** A step that would be too short to close the bracket goes a little past the crossing. */
    private double step(Trial newest, Trial before) {
        double next = newest.secant(before);
        next = holds(next) ? next : low.secant(high);
        double shortest = 0.4 * least();
        if (Math.abs(next - newest.value()) < shortest) {
            next = newest.value() + (newest.equals(low) ? shortest : -shortest);
        }
        return holds(next) ? next : cut(0);
    }

    /** The middle, in the logarithm if the bracket spans octaves. After a fault it is another place. */
    private double cut(int faults) {
        double ratio = high.value() / low.value();
        boolean wide = Double.isFinite(ratio) && (ratio > 8 || (ratio > 0 && ratio < 0.125));
        double share = faults == 0 ? 0.5 : faults / (MAX_FAULTS + 2.0);
        return wide && faults == 0 ? low.value() * Math.sqrt(ratio) : low.value() + share * width();
    }

    /** Steps out to each side of a trial that is too near to tell, until one does tell. */
    private void surround(Trial near, Trial last) {
        double slope = Math.abs(near.slopeTo(last));
        double first = slope > 0 && Double.isFinite(slope) ? (Math.abs(near.excess()) + 1.5 * near.error()) / slope : 0;
        first = Math.max(Math.min(first, width() / 16), Math.max(2 * Math.ulp(near.value()), NARROWEST * firstWidth));
        for (int direction = -1; direction <= 1; direction += 2) {
            for (double step = first; holds(near.value() + direction * step); step *= 3) {
                Trial trial = trials.apply(near.value() + direction * step);
                if (trial.side() == (direction < 0 ? low : high).side()) {
                    take(trial);
                }
            }
        }
    }
}
