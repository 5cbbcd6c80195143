package qlm.solver.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.solver.Status;
import qlm.solver.domain.Refusal;

/**
 * Trials across the unknown's range, and what they say of where the state crosses its target. If it can cross only one
 * way, the two ends say it all. Otherwise this is a scan, which can miss two crossings that lie close together, and each
 * message says so.
 */
final class RangeScan {
    /** Two trials on opposite sides of the target, the lower value first. */
    record Crossing(Trial low, Trial high) {}

    private static final int EVEN_CELLS = 32;

    /** A range that spans more than this ratio gets so many cells in the logarithm too. */
    private static final double WIDE = 8;

    private static final int LOGARITHMIC_CELLS = 16;

    /** Cells are halved this often where the state turns round near the target, or the problem stops having an answer. */
    private static final int ROUNDS = 14;

    private static final int MOST_TRIALS = 160;

    /** An end that is too near the target to tell is moved out by these shares of its size. */
    private static final double[] NUDGES = {1e-11, 1e-8};

    private final Search search;
    private final Family family;
    private final List<Trial> trials;

    /** Completes the trials at the range's {@link #ends}, or at its {@link #places}, with {@code more} as they need. */
    RangeScan(Search search, Family family, List<Trial> first, DoubleFunction<Trial> more) {
        this.search = search;
        this.family = family;
        this.trials = new ArrayList<>(first);
        nudge(0, -1, more);
        nudge(trials.size() - 1, 1, more);
        if (trials.size() == 2 && !isProved()) {
            double[] places = places(search);
            IntStream.range(1, places.length - 1).forEach(k -> trials.add(k, more.apply(places[k])));
        }
        for (int round = 0; round < ROUNDS && trials.size() < MOST_TRIALS && !isProved(); round++) {
            for (int k = trials.size() - 1; k > 0; k--) {
                Trial a = trials.get(k - 1);
                Trial b = trials.get(k);
                if ((a.fault() == null) != (b.fault() == null) || dips(k - 1) || dips(k)) {
                    trials.add(k, more.apply(a.value() + (b.value() - a.value()) / 2));
                }
            }
        }
    }

    static double[] ends(Search search) {
        return new double[] {search.from(), search.to()};
    }

    /** Where a scan begins, in rising order. */
    static double[] places(Search search) {
        double ratio = search.to() / search.from();
        boolean wide = Double.isFinite(ratio) && (ratio > WIDE || (ratio > 0 && ratio < 1 / WIDE));
        DoubleStream even = IntStream.range(1, EVEN_CELLS)
                .mapToDouble(k -> search.from() + (search.to() - search.from()) * k / EVEN_CELLS);
        DoubleStream logarithmic = IntStream.range(1, wide ? LOGARITHMIC_CELLS : 0)
                .mapToDouble(k -> search.from() * StrictMath.pow(ratio, (double) k / LOGARITHMIC_CELLS));
        return DoubleStream.concat(DoubleStream.of(ends(search)), DoubleStream.concat(even, logarithmic))
                .sorted()
                .distinct()
                .toArray();
    }

    private void nudge(int end, int outward, DoubleFunction<Trial> more) {
        Trial given = trials.get(end);
        double size = given.value() == 0 ? search.to() - search.from() : Math.abs(given.value());
        for (int k = 0; k < NUDGES.length && isTooNear(trials.get(end)); k++) {
            Trial moved = more.apply(given.value() + outward * NUDGES[k] * size);
            trials.set(end, moved.side() == 0 ? given : moved);
        }
    }

    private static boolean isTooNear(Trial trial) {
        return trial.fault() == null && trial.side() == 0;
    }

    /** Whether the state comes nearer at this trial than at its neighbours, and bends enough to cross between them. */
    private boolean dips(int k) {
        if (k == 0 || k == trials.size() - 1) {
            return false;
        }
        Trial here = trials.get(k);
        int side = trials.get(k - 1).side();
        double before = side * trials.get(k - 1).excess();
        double after = side * trials.get(k + 1).excess();
        double own = side * here.excess();
        return side != 0
                && trials.get(k + 1).side() == side
                && here.side() != -side
                && own < before
                && own < after
                && own < before + after - 2 * own;
    }

    private boolean isProved() {
        return family.direction() != 0
                && trials.get(0).side() != 0
                && trials.get(trials.size() - 1).side() != 0;
    }

    /** In rising order. */
    List<Crossing> crossings() {
        List<Crossing> crossings = new ArrayList<>();
        Trial last = null;
        for (Trial trial : trials) {
            if (last != null && trial.side() == -last.side()) {
                crossings.add(new Crossing(last, trial));
            }
            last = trial.side() != 0 ? trial : last;
        }
        return crossings;
    }

    /** What a row that has its value from this crossing should say. */
    @Nullable
    String remark(int crossing) {
        List<Crossing> all = crossings();
        if (family.direction() != 0) {
            return null;
        }
        String scan = "a scan of " + trials.size() + " values";
        Trial doubtful = firstDoubtful();
        String below =
                doubtful == null || doubtful.value() > all.get(crossing).low().value() ? "" : "; " + doubt(doubtful);
        if (crossing == all.size() - 1) {
            return "the only value that " + scan + " found, which does not prove that there is no other" + below;
        }
        Crossing next = all.get(crossing + 1);
        return "several values do it, and this is the lowest that " + scan + " found; the next lies between "
                + Decimals.text(next.low().value(), 6) + " and "
                + Decimals.text(next.high().value(), 6) + below;
    }

    /** Why there is no value, if there is no crossing. */
    Refusal refusal() {
        List<Trial> sure = trials.stream().filter(trial -> trial.side() != 0).toList();
        Trial doubtful = firstDoubtful();
        if (doubtful != null) {
            boolean invalid = trials.stream().filter(trial -> trial.side() == 0).allMatch(RangeScan::isInvalid);
            if (sure.isEmpty() || !invalid) {
                return new Refusal(invalid ? Status.INVALID : Status.NOT_CONVERGED, doubt(doubtful));
            }
        }
        int side = sure.get(0).side();
        String state = family.energy().isEmpty()
                ? (side > 0 ? "is not bound" : "stays bound")
                : sure.stream().allMatch(Trial::missing)
                        ? "is not bound"
                        : "stays " + (side > 0 ? "above" : "below") + " the energy";
        String where = isProved() ? " for all " : " at each of " + sure.size() + " scanned values of ";
        return Refusal.noBoundState("the state " + state + where + search.range() + advice(sure)
                + (doubtful == null ? "" : "; " + doubt(doubtful)));
    }

    private String advice(List<Trial> sure) {
        Trial first = sure.get(0);
        if (family.energy().isPresent() && first.side() < 0 && sure.stream().anyMatch(Trial::missing)) {
            return ": the energy lies above the threshold";
        }
        Trial nearest = sure.stream()
                .min(Comparator.comparingDouble(trial -> Math.abs(trial.excess())))
                .orElseThrow();
        int way = -first.side() * family.direction();
        if (way == 0 && (nearest.missing() || !Double.isFinite(nearest.excess()))) {
            return "";
        }
        way = way != 0 ? way : nearest.value() <= search.from() ? -1 : nearest.value() >= search.to() ? 1 : 0;
        return way == 0
                ? ", and comes nearest at " + search.at(nearest.value())
                : way > 0 ? ": the range ends too low, so raise `to`" : ": the range starts too high, so lower `from`";
    }

    private static boolean isInvalid(Trial trial) {
        Refusal fault = trial.fault();
        return fault != null && fault.status() == Status.INVALID;
    }

    private @Nullable Trial firstDoubtful() {
        return trials.stream()
                .filter(trial -> trial.side() == 0)
                .min(Comparator.comparing(RangeScan::isInvalid))
                .orElse(null);
    }

    private String doubt(Trial trial) {
        Refusal fault = trial.fault();
        return "at " + search.at(trial.value()) + ": "
                + (fault == null ? "the state is too near its target to tell on which side it lies" : fault.message());
    }
}
