package qlm.job.curve;

import static qlm.job.input.InputException.quote;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import qlm.job.Unit;
import qlm.job.Unit.Quantity;
import qlm.job.text.TextTable;

/** Compares the units that a table's own text names with the job's. Nothing is converted on the strength of a hint. */
final class UnitHints {
    /** Parts a name from its unit, as in "R (Å)", "V[eV]", "R/bohr", "E_cm-1" or "r in fm", but leaves 1/cm whole. */
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s()\\[\\],;|\"_]+|(?<!1)/");

    /** In running text, these are more often a word or a label than a unit. */
    private static final Pattern DOUBTFUL = Pattern.compile("[aAkK]");

    private UnitHints() {}

    /** A warning if the column's heading, or failing that the line above the rows, names only other units. */
    static Optional<String> conflict(TextTable table, int column, Quantity quantity, Optional<Unit> used) {
        String heading = table.heading(column);
        boolean headed = !named(heading, quantity).isEmpty();
        String text = headed ? heading : table.caption();
        List<Unit> named = named(text, quantity);
        // A job without units may well be in atomic ones.
        boolean agrees = used.map(named::contains).orElse(named.stream().anyMatch(unit -> unit.inAtomicUnits() == 1));
        if (named.isEmpty() || agrees) {
            return Optional.empty();
        }
        return Optional.of(quote(text.strip()) + " suggests " + named.get(0).label() + ", but column " + (column + 1)
                + " is read " + used.map(unit -> "in " + unit.label()).orElse("without units, with ħ = 1")
                + "; the job's units must be those of the table");
    }

    private static List<Unit> named(String text, Quantity quantity) {
        return BETWEEN_WORDS
                .splitAsStream(text)
                .filter(word -> !DOUBTFUL.matcher(word).matches() || isMarkedAsUnit(word, text))
                .flatMap(word -> Unit.find(word, quantity).stream())
                .toList();
    }

    private static boolean isMarkedAsUnit(String word, String text) {
        return text.contains("(" + word + ")") || text.contains("[" + word + "]") || text.contains("/" + word);
    }
}
