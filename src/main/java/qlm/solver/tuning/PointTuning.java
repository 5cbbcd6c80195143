package qlm.solver.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.solver.domain.Refusal;
import qlm.solver.tuning.RangeScan.Crossing;

/** The search of one family: its scan, the trials that it has had, and its result once there is one. */
final class PointTuning {
    /** A guess is bracketed this many times, each time so much more widely, before it is given up. */
    private static final int WIDENINGS = 4;

    private static final double WIDENING = 1000;

    /** A value at the threshold is refused if it is this many tolerances in doubt, as a share of it or of the range. */
    private static final double MOST_DOUBT = 1000;

    private static final int MAX_HALVINGS = 100;

    final Family family;
    private final Search search;
    private final Trials trials;
    private int count;
    private @Nullable RangeScan scan;
    private @Nullable Tuned result;

    PointTuning(Family family, Search search, Trials trials) {
        this.family = family;
        this.search = search;
        this.trials = trials;
    }

    boolean isDone() {
        return result != null;
    }

    boolean isScanned() {
        return scan != null;
    }

    /** Takes the first trials of its scan, which were made together with its neighbours'. */
    void scanFrom(List<Trial> first) {
        count += first.size();
        scan = new RangeScan(search, family, first, trial(false));
        if (scan.crossings().isEmpty()) {
            result = Tuned.refused(scan.refusal()).after(count, false);
        }
    }

    /** The lowest value that does it, searched for from nothing unless it is known. */
    Tuned result() {
        if (result == null && scan == null) {
            scanFrom(
                    Arrays.stream(RangeScan.ends(search)).mapToObj(trial(false)).toList());
        }
        if (result == null) {
            result = lowest(Objects.requireNonNull(scan)).after(count, false);
        }
        return result;
    }

    /** The least value that can be the answer. Without a scan, the range holds no more than one crossing. */
    double from() {
        return scan == null ? search.from() : scan.crossings().get(0).low().value();
    }

    double to() {
        return scan == null ? search.to() : scan.crossings().get(0).high().value();
    }

    /** Takes a value from {@link #from} to {@link #to} that was found along an axis, with so many trials. */
    void accept(Tuned found, int spentTrials) {
        result = found.saying(scan == null ? null : scan.remark(0)).after(count + spentTrials, true);
    }

    /** Finishes the search at the threshold if a bracket is found round this guess. */
    void tryNear(double guess) {
        double reach = 0.45 * tolerance(guess) * Math.abs(guess);
        for (int k = 0; k < WIDENINGS && guess - reach > from() && guess + reach < to(); k++, reach *= WIDENING) {
            Trial low = trial(false).apply(guess - reach);
            Trial high = trial(false).apply(guess + reach);
            if (low.side() * high.side() < 0) {
                Tuned found = atThreshold(new Crossing(low, high));
                if (found.isOk()) {
                    accept(found, 0);
                }
                return;
            }
        }
    }

    private DoubleFunction<Trial> trial(boolean finest) {
        return value -> {
            count++;
            return trials.at(family, search.n(), value, finest);
        };
    }

    private double tolerance(double value) {
        try {
            return family.at(value).tolerance();
        } catch (IllegalArgumentException unsound) {
            return 0;
        }
    }

    private Tuned lowest(RangeScan scanned) {
        List<Crossing> crossings = scanned.crossings();
        String why = null;
        for (int k = 0; k < crossings.size(); k++) {
            Crossing crossing = crossings.get(k);
            if (family.energy().isEmpty()) {
                Tuned found = atThreshold(crossing);
                return found.isOk() ? found.saying(scanned.remark(k)) : found;
            }
            RootSearch root = new RootSearch(search, trial(false), crossing.low(), crossing.high(), 0);
            Refusal fault = root.close();
            if (fault != null) {
                return Tuned.refused(fault);
            }
            why = root.whyNoCrossing();
            if (why == null) {
                Tuned found = root.above().missing() ? untilUnbound(root) : root.result();
                return found.isOk() ? found.saying(scanned.remark(k)) : found;
            }
        }
        String scope = family.direction() == 0 ? "a scan found no " : "there is no ";
        return Tuned.refused(Refusal.noBoundState(scope + search.range() + " that does it: " + why));
    }

    /**
     * The solver counts a state that is very barely bound as not bound, and so perhaps as above an energy that it is
     * under. An end of the bracket that rests on this is moved out until the phase at the threshold agrees.
     */
    private Tuned untilUnbound(RootSearch root) {
        Tuned found = root.result();
        double way = root.rises() ? 1 : -1;
        for (double reach = found.error(); reach < search.to() - search.from(); reach *= 4) {
            count++;
            if (trials.atThreshold(family, search.n(), found.value() + way * reach, true)
                            .side()
                    > 0) {
                return Tuned.found(found.value(), reach);
            }
        }
        return Tuned.refused(Refusal.notConverged(
                "near " + search.at(found.value()) + " the energy cannot be told from the threshold"));
    }

    /**
     * All but a few states appear where a tail turns long enough to bind without end. Shots are dear near that place, and
     * V's tail alone finds it.
     */
    private Crossing besideEndless(Crossing crossing) {
        boolean endlessAbove = crossing.high().excess() == Double.NEGATIVE_INFINITY;
        if (!endlessAbove && crossing.low().excess() != Double.NEGATIVE_INFINITY) {
            return crossing;
        }
        Trial unbound = endlessAbove ? crossing.low() : crossing.high();
        double finite = unbound.value();
        double endless = (endlessAbove ? crossing.high() : crossing.low()).value();
        double width = 0.9 * tolerance(finite);
        for (int k = 0; k < MAX_HALVINGS && Math.abs(endless - finite) > width * Math.abs(endless); k++) {
            double middle = finite + (endless - finite) / 2;
            if (trials.isEndless(family, middle)) {
                endless = middle;
            } else {
                finite = middle;
            }
        }
        Trial edge = trial(false).apply(finite);
        Trial below = edge.side() < 0 ? edge : trial(false).apply(endless);
        Trial above = edge.side() > 0 ? edge : unbound;
        if (below.side() >= 0) {
            return crossing;
        }
        return endlessAbove ? new Crossing(above, below) : new Crossing(below, above);
    }

    /** A bracket that the usual shots leave wider than the tolerance is taken on by the finest. */
    private Tuned atThreshold(Crossing given) {
        Crossing crossing = besideEndless(given);
        double tolerance = tolerance(crossing.low().value());
        RootSearch root = new RootSearch(search, trial(false), crossing.low(), crossing.high(), tolerance);
        Refusal fault = root.close();
        if (fault != null
                || root.result().error() > tolerance * Math.abs(root.result().value())) {
            root = root.with(trial(true));
            fault = root.close();
        }
        if (fault != null) {
            return Tuned.refused(fault);
        }
        Tuned found = root.result();
        double size = found.error() < Math.abs(found.value()) ? Math.abs(found.value()) : search.to() - search.from();
        return found.error() <= MOST_DOUBT * tolerance * size
                ? found
                : Tuned.refused(Refusal.notConverged("best estimate " + search.unknown() + " = "
                        + Decimals.text(found.value()) + " ± " + Decimals.text(found.error(), 2)
                        + ", as the phase at the threshold tells no more. A `tolerance` of "
                        + Decimals.text(2 * found.error() / (MOST_DOUBT * size), 1) + " would accept it"));
    }
}
