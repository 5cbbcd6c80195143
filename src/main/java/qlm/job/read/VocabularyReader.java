package qlm.job.read;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qlm.job.Derived;
import qlm.job.Units;
import qlm.job.curve.CurveReader;
import qlm.job.grid.Grid;
import qlm.job.grid.GridReader;
import qlm.job.grid.Unknown;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.input.Vocabulary;
import qlm.potential.Formula;
import qlm.potential.FormulaException;
import qlm.potential.syntax.Scope;
import qlm.potential.table.TabulatedCurve;

/** Reads the keys {@code define} and {@code tables}, and adds the physical constants of the job's units. */
final class VocabularyReader {
    private static final int MAX_DEFINITIONS = 1000;

    /** Each is a file that travels with the job. */
    private static final int MAX_TABLES = 50;

    /** Without units, ħ is 1 and the other constants have no value. */
    private static final Map<String, Double> PLAIN_CONSTANTS = Map.of("hbar", 1.0);

    private final ReadingContext reading;
    private final Map<String, Setting> definitions;
    private final Map<String, Setting> tables;
    private final List<TabulatedCurve> curves = new ArrayList<>();
    private final Vocabulary vocabulary;

    /** {@code text} is the job as it was written, if it was. */
    VocabularyReader(Setting job, String text, Optional<Units> units, ReadingContext reading) {
        this.reading = reading;
        this.definitions = named(job, "define", "{R: r0*A^(1/3)}", MAX_DEFINITIONS);
        Map<String, String> texts = new LinkedHashMap<>();
        Map<String, String> places = new LinkedHashMap<>();
        definitions.forEach((name, setting) -> {
            if (List.of("l", "n", Grid.MASS).contains(name)) {
                throw setting.error("'" + name + "' cannot be defined; give it by the job's own key '" + name
                        + "', or choose another name");
            }
            texts.put(name, formulaText(setting));
            places.put(name, setting.place());
        });
        Map<String, Double> constants = units.map(Units::constants).orElse(PLAIN_CONSTANTS);
        Scope scope = Scope.EMPTY
                .withOwnNames(ownNames(job, text, constants.keySet()))
                .withDefinitions(texts)
                .withConstants(constants);
        Vocabulary withoutTables = new Vocabulary(scope, places);
        this.tables = named(job.using(withoutTables), "tables", "{mu: dipole.dat}", MAX_TABLES);
        for (Map.Entry<String, Setting> table : tables.entrySet()) {
            TabulatedCurve curve =
                    CurveReader.function(table.getValue(), units, reading).curve();
            curves.add(curve);
            scope = scope.withTable(table.getKey(), curve.tree());
        }
        this.vocabulary = withoutTables.with(scope);
        try {
            scope.withQuery(Derived.LEVEL, 2).checkDefinitions();
        } catch (FormulaException e) {
            throw vocabulary.refusal(e.definition().map(places::get).orElse(job.place()), e);
        }
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The tabulated functions. */
    List<TabulatedCurve> curves() {
        return curves;
    }

    /** Refuses a definition whose name is among these parameters, each of which has its place. */
    void refuseParameters(Map<String, String> places) {
        definitions.forEach((name, setting) -> {
            if (places.containsKey(name)) {
                throw setting.error("'" + name + "' is a parameter too (" + places.get(name) + "); keep one");
            }
        });
    }

    /** For when all the job's formulas have been read. */
    void warnOfUnused() {
        Stream.of(definitions, tables)
                .flatMap(names -> names.entrySet().stream())
                .filter(entry -> !vocabulary.isUsed(entry.getKey()))
                .forEach(entry ->
                        reading.warnings.add(entry.getValue().place() + ": nothing uses '" + entry.getKey() + "'"));
    }

    /** The entries of a key whose value maps names to what they stand for. */
    private static Map<String, Setting> named(Setting job, String key, String example, int most) {
        Map<String, Setting> given = job.find(key)
                .filter(it -> !it.isBlank())
                .map(it -> it.entries(example))
                .orElse(Map.of());
        if (given.size() > most) {
            throw job.get(key).error(given.size() + " names are past the limit of " + most);
        }
        Map<String, Setting> named = new LinkedHashMap<>();
        given.forEach((typed, setting) -> {
            String name = Formula.asName(typed).orElseThrow(() -> setting.error(quote(typed) + notAName(typed)));
            if (named.put(name, setting) != null) {
                throw setting.error("'" + name + "' is given twice; keep one");
            }
        });
        return named;
    }

    private static String notAName(String typed) {
        return typed.matches("[^()]+\\(.*")
                ? " is not a name; write the name alone, without brackets or arguments"
                : " is not a name: a name is a letter and then letters, digits or _, and is neither pi nor a function."
                        + " A formula with a comma in it takes quotes";
    }

    private static String formulaText(Setting definition) {
        if (!definition.isText()) {
            throw definition.error(
                    "a definition is one formula; to sweep over values, put the name under 'parameters'");
        }
        return definition.text();
    }

    /** The names to which the job gives values, as far as they could be taken for something else. */
    private Set<String> ownNames(Setting job, String text, Set<String> constants) {
        Set<String> own = new HashSet<>(reading.offered);
        Stream.of("parameters", Unknown.KEY)
                .flatMap(key -> job.find(key).stream())
                .filter(Setting::isMap)
                .forEach(given -> given.entries("")
                        .keySet()
                        .forEach(key -> Formula.asName(key).ifPresent(own::add)));
        if (job.has("points") && constants.stream().anyMatch(text::contains)) {
            own.addAll(GridReader.columnsAmong(constants, job.get("points"), reading));
        }
        return own;
    }
}
