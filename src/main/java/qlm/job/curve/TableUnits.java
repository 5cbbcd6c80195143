package qlm.job.curve;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qlm.job.Unit;
import qlm.job.Unit.Quantity;
import qlm.job.Units;
import qlm.job.input.Setting;
import qlm.job.text.TextTable;

/**
 * The units in which a table's numbers are read: those of its key {@code units}, or else the job's. They are compared
 * with the units that the file's own text names, but nothing is converted on the strength of such a hint.
 */
final class TableUnits {
    static final List<String> KEYS = List.of(Quantity.ENERGY.key(), Quantity.LENGTH.key());

    /** A name or a unit, as in "R (Å)", "V[eV]", "R/bohr", "E_cm-1" or "r in fm". */
    private static final Pattern WORD = Pattern.compile("[^\\s()\\[\\],;:=|\"_/]++");

    /** The most words of a unit: "kcal/mol", "1/cm" and "kJ mol-1" have two. */
    private static final int MOST_WORDS = 2;

    /** In running text, these are more often a word or a label than a unit. */
    private static final Pattern DOUBTFUL = Pattern.compile("(?i)[akjm]|pm|um|ha|ry|ang|fermi");

    /** In a heading's brackets, what is meant as a unit although it is none of ours: "kcal", "10^-3 au" or "eV x 1000". */
    private static final Pattern OTHER_UNIT = Pattern.compile(
            "(?i)[(\\[](?:k?cal|kj|[µμn]ev|[µμ]e_?h|[cm]m|[^)\\]]{0,20}(?:10\\^|10\\*\\*|10[⁻²³⁴⁵⁶]|1e[-+]?\\d|1000)[^)\\]]{0,20})[)\\]]");

    private final Optional<Units> job;
    private final Optional<Unit> energy;
    private final Optional<Unit> length;
    private final boolean given;

    TableUnits(Optional<Setting> own, Optional<Units> job) {
        own.ifPresent(units -> units.allowKeys(KEYS, "{energy: hartree, length: bohr}"));
        this.job = job;
        this.given = own.isPresent();
        this.energy = unit(own, Quantity.ENERGY).or(() -> job.map(Units::energy));
        this.length = unit(own, Quantity.LENGTH).or(() -> job.map(Units::length));
        if (own.isPresent() && job.isEmpty()) {
            throw own.get()
                    .error("the job has no units to convert the table into; give them too, as in"
                            + " 'units: {energy: eV, length: angstrom, mass: u}' or --units eV,angstrom,u");
        }
    }

    /** What turns the file's values into the job's units. */
    double energyFactor() {
        return factor(energy, job.map(Units::energy));
    }

    double lengthFactor() {
        return factor(length, job.map(Units::length));
    }

    /** For the note on what was read. */
    String description() {
        return given
                ? "in " + length.orElseThrow().label() + " and "
                        + energy.orElseThrow().label() + ", "
                : "";
    }

    /** A warning for each column whose text names only other units. A function's values need not be energies. */
    List<String> conflicts(String file, TextTable table, CurveColumns columns, boolean isPotential) {
        Optional<String> values = isPotential
                        || !named(table.heading(columns.energy), Quantity.ENERGY).stream()
                                .allMatch(Unit.HARTREE::equals)
                ? conflict(table, columns.energy, Quantity.ENERGY, energy)
                : Optional.empty();
        return Stream.of(conflict(table, columns.position, Quantity.LENGTH, length), values)
                .flatMap(Optional::stream)
                .map(conflict -> file + ": " + conflict)
                .toList();
    }

    private static Optional<Unit> unit(Optional<Setting> units, Quantity quantity) {
        return units.flatMap(map -> map.find(quantity.key())).map(setting -> Unit.read(setting, quantity));
    }

    private static double factor(Optional<Unit> from, Optional<Unit> to) {
        return from.equals(to)
                ? 1
                : from.orElseThrow().inAtomicUnits() / to.orElseThrow().inAtomicUnits();
    }

    /** Goes by the column's heading and the word after its numbers; failing those, by the lines above the rows. */
    private Optional<String> conflict(TextTable table, int column, Quantity quantity, Optional<Unit> used) {
        String heading = table.heading(column);
        String reading = ", but column " + (column + 1) + " is read "
                + used.map(unit -> "in " + unit.label()).orElse("without units, with ħ = 1");
        if (OTHER_UNIT.matcher(heading).find()) {
            return Optional.of(quote(heading) + " suggests another unit" + reading
                    + "; convert the column, or name its unit under the table's 'units'");
        }
        List<String> own = Stream.of(heading, table.wordAfter(column))
                .filter(text -> !named(text, quantity).isEmpty())
                .toList();
        List<String> texts = own.isEmpty()
                ? table.captions().stream()
                        .filter(text -> !named(text, quantity).isEmpty())
                        .toList()
                : own;
        List<Unit> named =
                texts.stream().flatMap(text -> named(text, quantity).stream()).toList();
        // A job without units may well be in atomic ones.
        boolean agrees = used.map(named::contains).orElse(named.stream().anyMatch(unit -> unit.inAtomicUnits() == 1));
        if (named.isEmpty() || agrees) {
            return Optional.empty();
        }
        String label = named.get(0).label();
        return Optional.of(quote(texts.get(0).strip()) + " suggests " + label + reading + "; if so, give "
                + (job.isEmpty()
                        ? "the job its units"
                        : "the table 'units: {" + quantity.key() + ": " + label + "}' or --table-units "
                                + (quantity == Quantity.LENGTH ? "," : "") + label));
    }

    /** The longest spelling wins, so that J/mol is not taken for J. */
    private static List<Unit> named(String text, Quantity quantity) {
        Matcher matcher = WORD.matcher(text);
        List<MatchResult> words = matcher.results().toList();
        List<Unit> named = new ArrayList<>();
        int first = 0;
        while (first < words.size()) {
            int count = Math.min(MOST_WORDS, words.size() - first);
            Optional<Unit> unit = Optional.empty();
            for (; count > 0 && unit.isEmpty(); count--) {
                unit = unitAt(
                        text,
                        words.get(first).start(),
                        words.get(first + count - 1).end(),
                        quantity);
            }
            unit.ifPresent(named::add);
            first += count + 1;
        }
        return named;
    }

    private static Optional<Unit> unitAt(String text, int from, int to, Quantity quantity) {
        String word = text.substring(from, to);
        boolean marked = from > 0 && "([/".indexOf(text.charAt(from - 1)) >= 0 && !text.startsWith("=", to);
        boolean isName = word.equals("E_h") && !marked;
        return (DOUBTFUL.matcher(word).matches() && !marked) || isName ? Optional.empty() : Unit.find(word, quantity);
    }
}
