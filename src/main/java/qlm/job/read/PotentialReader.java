package qlm.job.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qlm.Spelling;
import qlm.job.Units;
import qlm.job.curve.CurveReader;
import qlm.job.curve.GivenPotential;
import qlm.job.input.InputException;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.input.UnknownNames;
import qlm.potential.Formula;
import qlm.potential.NamedPotential;
import qlm.potential.Potential;

/** Reads the key {@code potential}: a formula, a name from the catalogue, or a table. */
final class PotentialReader {
    private static final String EXAMPLE = "{name: morse} or {table: curve.dat}";
    private static final List<String> KEYS =
            Stream.concat(Stream.of("name"), CurveReader.KEYS.stream()).toList();

    private PotentialReader() {}

    /** A name that the job has {@code defined} is not looked up in the catalogue. */
    static GivenPotential read(Setting potential, Optional<Units> units, Set<String> defined, ReadingContext reading) {
        if (!potential.isMap()) {
            return NamedPotential.find(potential.text())
                    .filter(named -> !defined.contains(named.name()))
                    .map(named -> named(named, potential))
                    .orElseGet(() -> of(potential.formula(), potential, Map.of()));
        }
        potential.allowKeys(KEYS, EXAMPLE);
        if (potential.has("name") == potential.has("table")) {
            throw potential.error("give either 'name' or 'table', as in " + EXAMPLE);
        }
        if (potential.has("table")) {
            return new CurveReader(potential, reading).read(units);
        }
        potential.allowKeys(List.of("name"), EXAMPLE + "; values go under 'parameters'");
        Setting name = potential.get("name");
        return named(NamedPotential.find(name.text()).orElseThrow(() -> unknown(name)), name);
    }

    /** Refuses a name in the potential that nothing gives a value. */
    static void checkNames(GivenPotential potential, List<String> gridNames, boolean radial) {
        List<String> known = new ArrayList<>(gridNames);
        known.addAll(List.of("r", "x", "l"));
        if (potential.curve().isEmpty()) {
            UnknownNames.adviceInPotential(potential.formula(), known)
                    .ifPresent(advice -> potential.setting().refuseUnknown(potential.formula(), known, advice));
        }
        potential.checkNames(gridNames, radial);
    }

    private static GivenPotential named(NamedPotential named, Setting setting) {
        Formula formula = setting.withText(named.formula()).formula();
        Map<String, Double> defaults = new LinkedHashMap<>(named.defaults());
        defaults.keySet().retainAll(formula.names());
        return of(formula, setting, defaults);
    }

    private static GivenPotential of(Formula formula, Setting setting, Map<String, Double> defaults) {
        if (formula.names().containsAll(List.of("r", "x"))) {
            throw setting.error(setting.shown() + " has both r and x; use r for a radial problem, x for the line");
        }
        return new GivenPotential(
                Potential.of(formula), Optional.empty(), formula.canonical(), formula, setting, defaults);
    }

    private static InputException unknown(Setting name) {
        List<String> names =
                NamedPotential.catalogue().stream().map(NamedPotential::name).toList();
        return name.error("the catalogue has no potential " + name.shown() + Spelling.suggestion(name.text(), names)
                + "; 'qlm potentials' lists them");
    }
}
