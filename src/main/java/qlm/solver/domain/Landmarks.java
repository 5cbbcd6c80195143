package qlm.solver.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.program.Landmark;

/** What a potential's landmarks demand of a mesh: an edge at each break, and small panels near each feature. */
public final class Landmarks {
    /**
     * A panel may be this many times wider than a feature, or than its distance from it. Its nodes are then at most a
     * width apart, so that they see the feature, and the error control does the rest.
     */
    private static final double SIGHT = 10;

    /** Breaks that are this close, relative to their position, are one. */
    private static final double SAME_PLACE = 0x1p-49;

    private static final Comparator<Landmark> BY_POSITION = new Comparator<>() {
        @Override
        public int compare(Landmark a, Landmark b) {
            return Double.compare(a.position(), b.position());
        }
    };

    public static final Landmarks NONE = new Landmarks(List.of(), 0, 0);

    private final List<Landmark> breaks = new ArrayList<>();
    private final List<Landmark> features = new ArrayList<>();
    private final List<Landmark> poles = new ArrayList<>();

    /** Keeps the breaks from {@code from} to {@code to}, and all features and poles, since one outside can reach in. */
    public Landmarks(List<Landmark> found, double from, double to) {
        List<Landmark> sorted = new ArrayList<>(found);
        sorted.sort(BY_POSITION);
        for (Landmark landmark : sorted) {
            if (landmark.kind() == Landmark.Kind.POLE) {
                poles.add(landmark);
            }
            if (landmark.kind() == Landmark.Kind.FEATURE) {
                features.add(landmark);
            } else if (landmark.isBreak() && landmark.position() >= from && landmark.position() <= to) {
                int last = breaks.size() - 1;
                if (last < 0 || !coincide(breaks.get(last).position(), landmark.position())) {
                    breaks.add(landmark);
                } else if (landmark.kind() == Landmark.Kind.POLE) {
                    breaks.set(last, landmark);
                }
            }
        }
    }

    public static boolean coincide(double a, double b) {
        return Math.abs(a - b) <= SAME_PLACE * Math.abs(a);
    }

    /** In rising order. */
    public List<Landmark> breaks() {
        return breaks;
    }

    public List<Landmark> features() {
        return features;
    }

    /** The index of the first landmark that is not left of this place. */
    private static int indexOf(List<Landmark> landmarks, double place) {
        int low = 0;
        int high = landmarks.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (landmarks.get(middle).position() < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The first break on the way from one place to another and at neither, or else {@code to}. */
    public double nextBreak(double from, double to) {
        int direction = to > from ? 1 : -1;
        int first = indexOf(breaks, from) - (direction > 0 ? 0 : 1);
        for (int i = first; i >= 0 && i < breaks.size(); i += direction) {
            double place = breaks.get(i).position();
            if (!coincide(place, from)) {
                return (to - place) * direction > 0 && !coincide(place, to) ? place : to;
            }
        }
        return to;
    }

    @Nullable
    public Landmark breakAt(double place) {
        int i = indexOf(breaks, place - SAME_PLACE * Math.abs(place));
        return i < breaks.size() && coincide(place, breaks.get(i).position()) ? breaks.get(i) : null;
    }

    /** Whether V may be singular at this place. */
    public boolean isPole(double place) {
        Landmark landmark = breakAt(place);
        return landmark != null && landmark.kind() == Landmark.Kind.POLE;
    }

    /**
     * The largest width, up to {@code wanted}, of a panel that starts here and sees every feature and pole.
     *
     * @param end a place where the panel may end even if there is a pole, or NaN
     */
    public double widthLimit(double from, int direction, double wanted, double end) {
        return widthLimit(poles, from, direction, widthLimit(features, from, direction, wanted, end), end);
    }

    private static double widthLimit(List<Landmark> landmarks, double from, int direction, double wanted, double end) {
        double limit = wanted;
        int next = indexOf(landmarks, from);
        for (int side = -1; side <= 1; side += 2) {
            double reach = side == direction ? SIGHT / (SIGHT + 1) : SIGHT;
            for (int i = side > 0 ? next : next - 1; i >= 0 && i < landmarks.size(); i += side) {
                Landmark landmark = landmarks.get(i);
                double distance = Math.abs(landmark.position() - from);
                if (reach * distance >= limit) {
                    break;
                }
                // A panel may begin or end on a pole: one that a state can pass is too weak to hide.
                boolean onPole = landmark.width() == 0
                        && (coincide(landmark.position(), from) || coincide(landmark.position(), end));
                limit = onPole ? limit : Math.min(limit, Math.max(reach * distance, SIGHT * landmark.width()));
            }
        }
        return limit;
    }

    /** Whether the two have the same breaks, and features that have moved by less than their width. */
    boolean resemble(Landmarks other) {
        if (breaks.size() != other.breaks.size() || features.size() != other.features.size()) {
            return false;
        }
        for (int i = 0; i < features.size(); i++) {
            Landmark a = features.get(i);
            Landmark b = other.features.get(i);
            if (Math.abs(a.position() - b.position()) > Math.min(a.width(), b.width())) {
                return false;
            }
        }
        return true;
    }
}
