package qlm.sweep.bound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qlm.solver.wave.Measurement;
import qlm.solver.wave.WaveFunction;

/** What wave functions add to one row: numbers in the order of their columns, χ itself, and why any is missing. */
final class Measurements {
    /** For a row that has no wave function. Nothing may be added to it. */
    static final Measurements NONE = new Measurements();

    private final List<Double> numbers = new ArrayList<>();

    /** The columns that each remark is about. */
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();

    private double @Nullable [] profile;

    void add(String column, Measurement measurement) {
        numbers.add(measurement.value());
        remark(column, measurement.message());
    }

    /** Holds the place of a column that nobody will read. */
    void skip() {
        numbers.add(Double.NaN);
    }

    void add(String column, WaveFunction.Profile sampled) {
        profile = sampled.values();
        remark(column, sampled.message());
    }

    double number(int index) {
        return index < numbers.size() ? numbers.get(index) : Double.NaN;
    }

    double @Nullable [] profile() {
        return profile;
    }

    /** As in {@code a, b: the integral diverges at r = 0; c: ...}. */
    @Nullable
    String message() {
        StringJoiner message = new StringJoiner("; ");
        remarks.forEach((remark, columns) -> message.add(String.join(", ", columns) + ": " + remark));
        return remarks.isEmpty() ? null : message.toString();
    }

    private void remark(String column, @Nullable String remark) {
        if (remark != null) {
            remarks.computeIfAbsent(remark, unseen -> new ArrayList<>()).add(column);
        }
    }
}
