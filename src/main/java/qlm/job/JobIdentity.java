package qlm.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import qlm.Decimals;
import qlm.job.grid.Axis;
import qlm.job.grid.Dimension;
import qlm.job.grid.Grid;
import qlm.potential.Formula;

/**
 * Writes down what a job means, for its fingerprint and for telling a user how two jobs differ. Axes count by their
 * values and formulas by their trees; the name, comments, key order and a file's layout do not count. Output folders
 * hold these texts, so a change to them stops old folders from resuming.
 */
public final class JobIdentity {
    private static final int LISTED_IN_FULL = 6;

    /** A computed axis has four degrees of freedom at most, so this many of its values identify it many times over. */
    private static final int DIGESTED_VALUES = 1 << 16;

    private static final int DIGEST_DIGITS = 16;

    private JobIdentity() {}

    static SortedMap<String, String> of(Job job) {
        SortedMap<String, String> meaning = new TreeMap<>();
        Equation equation = job.equation();
        meaning.put("potential", equation.definition());
        meaning.put("tolerance", Decimals.text(equation.tolerance()));
        equation.interval().ifPresent(interval -> meaning.put("interval", interval.canonical()));
        equation.units()
                .ifPresent(units ->
                        meaning.put("units", String.join(", ", units.labels().values())));
        Selection selection = job.selection();
        selection.l().ifPresent(l -> meaning.put("l", describe(l.axis())));
        job.task().describe(meaning);
        if (job.task().keys().contains("n")) {
            meaning.put("n", selection.n().map(n -> describe(n.axis())).orElse("all"));
        }
        selection.below().ifPresent(below -> meaning.put("below", Decimals.text(below)));
        selection.where().ifPresent(where -> meaning.put("where", where.canonical()));
        describe(job.grid(), meaning);
        job.task()
                .standIns()
                .keySet()
                .forEach(name -> meaning.remove(name.equals(Grid.MASS) ? name : "parameter " + name));
        describe(job.extras(), meaning);
        job.derived()
                .columns()
                .forEach((name, it) ->
                        meaning.put("derived " + name, it.formula().canonical()));
        return meaning;
    }

    static String fingerprint(Map<String, String> meaning) {
        MessageDigest digest = sha256();
        meaning.forEach((key, value) -> digest.update((key + "\0" + value + "\0").getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String describe(Axis axis) {
        if (axis.size() > LISTED_IN_FULL) {
            return axis.size() + " values from " + Decimals.text(axis.at(0)) + " to "
                    + Decimals.text(axis.at(axis.size() - 1)) + " (digest " + digest(axis) + ")";
        }
        StringJoiner list = axis.size() == 1 ? new StringJoiner("") : new StringJoiner(", ", "[", "]");
        for (int i = 0; i < axis.size(); i++) {
            list.add(Decimals.text(axis.at(i)));
        }
        return list.toString();
    }

    private static void describe(Grid grid, Map<String, String> meaning) {
        TreeSet<String> zipped = new TreeSet<>();
        for (Dimension dimension : grid.dimensions()) {
            dimension.axes().forEach((name, axis) -> {
                meaning.put(name.equals(Grid.MASS) ? name : "parameter " + name, describe(axis));
            });
            if (dimension.axes().size() > 1 && dimension.size() > 1) {
                zipped.add(dimension.axes().keySet().toString());
            }
        }
        if (!zipped.isEmpty()) {
            meaning.put("axes that move together", String.join(", ", zipped));
        }
        Formula mass = grid.massFormula();
        if (mass != null) {
            meaning.put(Grid.MASS, mass.canonical());
        }
    }

    private static void describe(Extras extras, Map<String, String> meaning) {
        extras.observables().forEach(it -> meaning.put("observable " + it.name(), it.definition()));
        extras.transitions().forEach(it -> meaning.put("transition " + it.name(), it.definition()));
        extras.derivatives().forEach(it -> meaning.merge("derivatives", it.parameter(), (a, b) -> a + ", " + b));
        extras.positionAxis().ifPresent(axis -> meaning.put("wavefunction", describe(axis)));
        if (extras.history()) {
            meaning.put("history", "true");
        }
    }

    private static String digest(Axis axis) {
        long count = axis instanceof Axis.Listed ? axis.size() : Math.min(axis.size(), DIGESTED_VALUES);
        MessageDigest digest = sha256();
        ByteBuffer bits = ByteBuffer.allocate(Double.BYTES);
        for (long i = 0; i < count; i++) {
            digest.update(bits.putDouble(0, axis.at(i * (axis.size() - 1) / (count - 1)))
                    .array());
        }
        return HexFormat.of().formatHex(digest.digest()).substring(0, DIGEST_DIGITS);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
