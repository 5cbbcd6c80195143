package qlm.solver.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import qlm.solver.Problem;

/** Finds the value of an unknown that puts a state at an energy. It holds working memory: use one for each thread. */
public final class Tuner {
    /** Fewer points than this gain nothing from their neighbours. */
    public static final int LEAST_AXIS = 6;

    private final Trials trials = new Trials();

    /** The lowest value in the range at which the state has the family's energy. */
    public Tuned tune(Family family, Search search) {
        return tuneAlong(List.of(family), search).get(0);
    }

    /** As {@link #tune} for each family, and many times faster if they are neighbours in small even steps. */
    public List<Tuned> tuneAlong(List<Family> families, Search search) {
        List<PointTuning> points = new ArrayList<>(families.size());
        double usual = families.isEmpty() ? 0 : threshold(families.get(0), search.from());
        for (Family family : families) {
            double energy = family.energy().orElse(Double.NaN);
            boolean meant = (energy == 0 || energy == usual) && isThreshold(energy, family, search);
            points.add(new PointTuning(meant ? new AtThreshold(family) : family, search, trials));
        }
        if (points.size() >= LEAST_AXIS) {
            scan(points.stream().filter(it -> it.family.direction() == 0).toList(), search, RangeScan.places(search));
            follow(points, search);
        }
        return points.stream().map(PointTuning::result).toList();
    }

    /** The lower of V's limits at this value of the unknown; NaN if it poses no problem. */
    public double threshold(Family family, double value) {
        return trials.threshold(family, value);
    }

    /** An energy that is V's limit means the threshold, where only the phase can tell the two sides apart. */
    private boolean isThreshold(double energy, Family family, Search search) {
        return threshold(family, search.from()) == energy && threshold(family, search.to()) == energy;
    }

    private record AtThreshold(Family given) implements Family {
        @Override
        public Problem at(double value) {
            return given.at(value);
        }

        @Override
        public OptionalDouble energy() {
            return OptionalDouble.empty();
        }

        @Override
        public int direction() {
            return given.direction();
        }
    }

    /** Tries each of these values at all the points, in one warm pass each. */
    private void scan(List<PointTuning> points, Search search, double[] places) {
        List<Family> families = points.stream().map(point -> point.family).toList();
        List<Trial[]> passes = new ArrayList<>();
        for (int k = 0; k < places.length && !points.isEmpty(); k++) {
            double[] values = new double[points.size()];
            Arrays.fill(values, places[k]);
            passes.add(trials.along(families, search.n(), values));
        }
        for (int i = 0; i < points.size(); i++) {
            int point = i;
            points.get(i).scanFrom(passes.stream().map(pass -> pass[point]).toList());
        }
    }

    /** Halves the axis until both ends of a part have values, and the points between can be reached from them. */
    private void follow(List<PointTuning> points, Search search) {
        if (points.size() < LEAST_AXIS || points.stream().allMatch(PointTuning::isDone)) {
            return;
        }
        PointTuning first = points.get(0);
        PointTuning last = points.get(points.size() - 1);
        int middle = points.size() / 2;
        boolean alike = points.stream()
                .allMatch(it ->
                        it.family.energy().isEmpty() == first.family.energy().isEmpty());
        if (first.result().isOk() && last.result().isOk()) {
            if (alike && new AxisTuning(points, trials, search.n()).run()) {
                followRest(points, search);
                return;
            }
        } else if (!first.result().isOk()
                && !last.result().isOk()
                && !points.get(middle).result().isOk()) {
            scan(
                    points.stream()
                            .filter(it -> !it.isScanned() && !it.isDone())
                            .toList(),
                    search,
                    RangeScan.ends(search));
        }
        follow(points.subList(0, middle + 1), search);
        follow(points.subList(middle, points.size()), search);
    }

    /** Goes over each stretch that was left open, with nodes of its own. */
    private void followRest(List<PointTuning> points, Search search) {
        int done = 0;
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).isDone()) {
                if (i - done < points.size() - 1) {
                    follow(points.subList(done, i + 1), search);
                }
                done = i;
            }
        }
    }
}
