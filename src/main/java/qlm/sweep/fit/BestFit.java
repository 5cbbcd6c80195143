package qlm.sweep.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.job.grid.Unknown;
import qlm.solver.Status;
import qlm.solver.domain.Refusal;
import qlm.sweep.fit.LevelModel.Prediction;
import qlm.sweep.table.Located;
import qlm.sweep.table.RowBatch;

/** The lowest of the minima that a point's starts found, with its covariance and all that should be said of it. */
final class BestFit implements Located {
    /** Two starts found one minimum if each unknown agrees to this share of its range, or the next of its sigma. */
    private static final double SAME_PLACE = 1e-5;

    private static final double SAME_SIGMA = 0.1;

    /** χ² is remarked on if it is this many of its standard deviations above its mean. */
    private static final double POOR = 5;

    private final long point;
    private final double[] values;
    private final LevelModel model;
    private final List<Unknown> unknowns;
    private final List<String> remarks = new ArrayList<>();
    private final int trials;
    private Status status = Status.OK;

    /** Null unless the status is ok. */
    private @Nullable Prediction prediction;

    private double[][] covariance = {};
    private int dof = RowBatch.NULL_INT;
    private int minima;

    /** There is at least one start. */
    BestFit(long point, double[] values, LevelModel model, List<Minimum> starts) {
        this.point = point;
        this.values = values;
        this.model = model;
        this.unknowns = model.unknowns;
        this.trials = starts.stream().mapToInt(Minimum::trials).sum();
        List<Minimum> ranked = starts.stream()
                .sorted(Comparator.comparingDouble(Minimum::chi2))
                .toList();
        List<Minimum> settled = ranked.stream().filter(Minimum::settled).toList();
        if (settled.isEmpty() || !settled.get(0).fitsAsWellAs(ranked.get(0), 0)) {
            refuse(model.at(values, ranked.get(0).x()));
        } else {
            accept(model.at(values, settled.get(0).x()), settled);
        }
    }

    private void refuse(Prediction lowest) {
        Refusal fault = lowest.fault();
        if (fault != null) {
            status = fault.status();
            remarks.add("no start has the data's levels; at " + place(lowest.x) + ", " + fault.message());
            return;
        }
        String best = "the least chi2 that was found, " + Decimals.text(lowest.chi2(), 6) + " at " + place(lowest.x);
        List<Refusal> unbound = lowest.unbound();
        status = unbound.isEmpty() ? Status.NOT_CONVERGED : Status.NO_BOUND_STATE;
        remarks.add(
                unbound.isEmpty()
                        ? best + ", did not settle. Narrow the ranges round it, or take more starts"
                        : best + ", leaves a state unbound (" + unbound.get(0).message()
                                + "). Check the data's n and l, or widen the ranges");
    }

    private void accept(Prediction best, List<Minimum> settled) {
        prediction = best;
        dof = model.data.rows() - best.linearisation().rank();
        double[][] unscaled = best.linearisation().covariance();
        double variance = model.data.has(FitData.SIGMA) ? 1 : dof > 0 ? best.chi2() / dof : Double.NaN;
        IntPredicate blind = k -> Double.isNaN(unscaled[k][k]);
        IntPredicate pressed = k -> !blind.test(k) && Descent.isPressed(best, unknowns.get(k), k);
        covariance = new double[unknowns.size()][unknowns.size()];
        for (int a = 0; a < unknowns.size(); a++) {
            for (int b = 0; b < unknowns.size(); b++) {
                covariance[a][b] = pressed.test(a) || pressed.test(b) ? Double.NaN : variance * unscaled[a][b];
            }
        }
        remark(blind, "the data do not determine %s: other values fit as well, so there is no sigma");
        remark(pressed, "chi2 falls on past the end of the range of %s, so there is no sigma; widen it");
        remark(k -> sigma(k) > unknowns.get(k).width(), "sigma is larger than the range of %s");
        if (Double.isNaN(variance)) {
            remarks.add("no degree of freedom is left to judge the scatter by; give the data a column sigma");
        } else if (model.data.has(FitData.SIGMA) && dof > 0 && best.chi2() > dof + POOR * Math.sqrt(2.0 * dof)) {
            remarks.add("chi2 is far above dof: the model misses the data by more than their sigma, so the"
                    + " unknowns' sigmas are too small");
        }
        countMinima(settled, blind, Double.isNaN(variance) ? 0 : variance);
    }

    private void remark(IntPredicate which, String pattern) {
        List<String> names = IntStream.range(0, unknowns.size())
                .filter(which)
                .mapToObj(k -> unknowns.get(k).name())
                .toList();
        if (!names.isEmpty()) {
            remarks.add(pattern.replace("%s", String.join(" and ", names)));
        }
    }

    /** A valley along which the data say nothing is one minimum. */
    private void countMinima(List<Minimum> settled, IntPredicate blind, double variance) {
        List<Minimum> distinct = new ArrayList<>();
        for (Minimum found : settled) {
            boolean known = distinct.stream()
                    .anyMatch(other -> found.fitsAsWellAs(other, 0)
                            && IntStream.range(0, unknowns.size())
                                    .allMatch(k -> blind.test(k) || isSame(k, found.x()[k], other.x()[k])));
            if (!known) {
                distinct.add(found);
            }
        }
        minima = distinct.size();
        if (minima > 1 && distinct.get(1).fitsAsWellAs(distinct.get(0), variance)) {
            remarks.add("another minimum fits about as well, at "
                    + place(distinct.get(1).x()));
        }
    }

    private boolean isSame(int k, double one, double other) {
        double distance = Math.abs(one - other);
        return distance <= SAME_PLACE * unknowns.get(k).width() || distance <= SAME_SIGMA * sigma(k);
    }

    private String place(double[] x) {
        StringJoiner place = new StringJoiner(", ");
        for (int k = 0; k < x.length; k++) {
            place.add(unknowns.get(k).name() + " = " + Decimals.text(x[k], 8));
        }
        return place.toString();
    }

    @Override
    public long point() {
        return point;
    }

    @Override
    public double[] values() {
        return values;
    }

    Status status() {
        return status;
    }

    /** The unknowns; null unless the status is ok. */
    double @Nullable [] x() {
        return prediction == null ? null : prediction.x;
    }

    double value(int unknown) {
        return prediction == null ? Double.NaN : prediction.x[unknown];
    }

    double sigma(int unknown) {
        return prediction == null ? Double.NaN : Math.sqrt(covariance[unknown][unknown]);
    }

    /** The value of one of the grid's names for a row of the data. */
    double valueOf(int slot, int row) {
        return prediction == null ? Double.NaN : model.valuesAt(values, prediction.x, row)[slot];
    }

    /** What the fit predicts for a row of the data. */
    double predicted(int row) {
        return prediction == null ? Double.NaN : prediction.value(row);
    }

    double chi2() {
        return prediction == null ? Double.NaN : prediction.chi2();
    }

    int dof() {
        return dof;
    }

    /** By rows. */
    double @Nullable [] covariance() {
        return prediction == null
                ? null
                : Arrays.stream(covariance).flatMapToDouble(Arrays::stream).toArray();
    }

    int minima() {
        return prediction == null ? RowBatch.NULL_INT : minima;
    }

    int trials() {
        return trials;
    }

    @Nullable
    String message() {
        return remarks.isEmpty() ? null : String.join("; ", remarks);
    }
}
