package qlm.potential.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.potential.program.Watch;

/**
 * All of V's breakpoints on an interval. Where a periodic function or {@code floor} makes them there may be no end of
 * them, so those are complete only on the part that has been asked for. It is immutable, but for what it remembers of the
 * series beside its poles.
 */
public final class Breakpoints {
    /** Breakpoints that are this close, relative to their position, are one. */
    private static final double SAME_PLACE = 0x1p-49;

    private static final double FIRST_POLES = 8;

    /** A long series takes milliseconds, so with more poles than this none gets one. */
    private static final int MOST_EXPANDED_POLES = 16;

    final PotentialBounds bounds;
    final double from;
    final double to;
    private final List<Breakpoint> list;
    private final double[] positions;
    private final boolean hasFewPoles;

    /** Where a condition overflows. */
    private final List<Enclosure> unsearched;

    /** The part on which the list is complete, but for those. */
    private final double knownFrom;

    private final double knownTo;

    private final Map<List<Double>, Optional<RemovableSingularity>> removable = new HashMap<>();

    Breakpoints(
            PotentialBounds bounds,
            double from,
            double to,
            List<Breakpoint> list,
            List<Enclosure> unsearched,
            double knownFrom,
            double knownTo) {
        this.unsearched = unsearched;
        this.bounds = bounds;
        this.from = from;
        this.to = to;
        this.list = list;
        this.positions = new double[list.size()];
        Arrays.setAll(positions, i -> list.get(i).position());
        int poles = 0;
        for (Breakpoint breakpoint : list) {
            poles += breakpoint.isPole() ? 1 : 0;
        }
        this.hasFewPoles = poles <= MOST_EXPANDED_POLES;
        this.knownFrom = knownFrom;
        this.knownTo = knownTo;
    }

    /** Those from one place to another, both included, as far as they have an end. */
    public static Breakpoints of(PotentialBounds bounds, double from, double to) {
        return BreakpointFinder.find(bounds, from, to);
    }

    /** These, if they are complete between two places, or else more that are; null if there are too many to find. */
    public @Nullable Breakpoints covering(double a, double b) {
        if (Math.min(a, b) >= knownFrom && Math.max(a, b) <= knownTo) {
            return this;
        }
        double low = Math.min(knownFrom, Math.min(a, b));
        double high = Math.max(knownTo, Math.max(a, b));
        double margin = (high - low) / 4;
        Breakpoints wider =
                BreakpointFinder.find(bounds, from, to, Math.max(from, low - margin), Math.min(to, high + margin));
        return wider != null ? wider : BreakpointFinder.find(bounds, from, to, Math.min(a, b), Math.max(a, b));
    }

    /** These, and if V has poles without end, some of those near the origin: enough to judge what kind they are. */
    public Breakpoints withFirstPoles() {
        double start = Math.max(from, Math.min(to, FIRST_POLES) - 2 * FIRST_POLES);
        boolean wanted = !covers(from, to)
                && bounds.program.watches.stream()
                        .anyMatch(watch -> watch.kind() == Watch.Kind.POLE && bounds.program.oscillates[watch.step()]);
        Breakpoints more = wanted ? covering(start, Math.min(to, start + 2 * FIRST_POLES)) : null;
        return more == null ? this : more;
    }

    /** Whether none is missing from a to b. */
    public boolean covers(double a, double b) {
        for (Enclosure cell : unsearched) {
            if (cell.lo() < b && cell.hi() > a) {
                return false;
            }
        }
        return a >= knownFrom && b <= knownTo;
    }

    /** The same places, for a box of parameters over which they do not move. Otherwise only the poles' places are used. */
    public Breakpoints with(PotentialBounds box, boolean unmoved) {
        return unmoved
                ? new Breakpoints(box, from, to, list, unsearched, knownFrom, knownTo)
                : new Breakpoints(
                        box,
                        from,
                        to,
                        list.stream().filter(Breakpoint::isPole).toList(),
                        unsearched,
                        Double.POSITIVE_INFINITY,
                        Double.NEGATIVE_INFINITY);
    }

    public PotentialBounds bounds() {
        return bounds;
    }

    public static boolean coincide(double a, double b) {
        return Math.abs(a - b) <= SAME_PLACE * Math.abs(a);
    }

    /** In rising order. */
    public List<Breakpoint> list() {
        return list;
    }

    /** The index of the first that is not left of this place. */
    public int indexOf(double place) {
        int found = Arrays.binarySearch(positions, place + 0.0);
        return found >= 0 ? found : -found - 1;
    }

    /** The first on the way from one place to another and at neither, or else {@code end}. */
    public double next(double start, double end) {
        int direction = end > start ? 1 : -1;
        for (int i = indexOf(start) - (direction > 0 ? 0 : 1); i >= 0 && i < positions.length; i += direction) {
            double place = positions[i];
            if (!coincide(place, start)) {
                return (end - place) * direction > 0 && !coincide(place, end) ? place : end;
            }
        }
        return end;
    }

    public @Nullable Breakpoint at(double place) {
        int i = indexOf(place - SAME_PLACE * Math.abs(place));
        return i < positions.length && coincide(place, positions[i]) ? list.get(i) : null;
    }

    /** Whether V may be singular at this place. */
    public boolean isPole(double place) {
        Breakpoint found = at(place);
        return found != null && found.isPole();
    }

    /** The nearest breakpoint on this side (-1 or 1) of a cell with none inside, if that is a pole; else NaN. */
    double poleBeside(double a, double b, int side) {
        int i = indexOf(a + (b - a) / 2) - (side < 0 ? 1 : 0);
        return i >= 0 && i < positions.length && list.get(i).isPole() ? positions[i] : Double.NaN;
    }

    /** The series that covers a cell with no breakpoint inside, if it lies beside a pole where terms cancel. */
    @Nullable
    RemovableSingularity removableAt(double a, double b) {
        for (int side = -1; side <= 1 && hasFewPoles; side += 2) {
            double pole = poleBeside(a, b, side);
            if (!Double.isNaN(pole)) {
                double end = next(pole, side < 0 ? to : from);
                RemovableSingularity found = removable
                        .computeIfAbsent(
                                List.of(pole, end),
                                key -> Optional.ofNullable(RemovableSingularity.beside(bounds, pole, end)))
                        .orElse(null);
                if (found != null && found.covers(a, b)) {
                    return found;
                }
            }
        }
        return null;
    }

    /** V by its series, if the place lies beside a pole where terms cancel; else {@link ExtendedDouble#LOST}. */
    public ExtendedDouble seriesValue(ExtendedDouble place) {
        RemovableSingularity found = removableAt(place.value(), place.value());
        return found == null ? ExtendedDouble.LOST : found.valueAt(place);
    }
}
