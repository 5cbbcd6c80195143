package qlm.cli.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qlm.job.input.InputException;
import qlm.job.input.Setting;

/** The options that ask more of a state than its energy. Each becomes a key of the job file, and is checked as that. */
public final class ExtraOptions {
    @Option(names = "--observe", paramLabel = "NAME=FORMULA", description = "An expectation value: r2=r^2, T=kinetic.")
    private List<String> observables = new ArrayList<>();

    @Option(names = "--derivative", paramLabel = "NAME", description = "dE/dNAME, for a parameter or the mass.")
    private List<String> derivatives = new ArrayList<>();

    @Option(names = "--wavefunction", paramLabel = "FROM,TO,COUNT", description = "The wave function on this grid.")
    private @Nullable String wavefunction;

    @Option(
            names = "--transition",
            paramLabel = "NAME=FORMULA",
            description = "A matrix element for each pair of states. csv and json then hold the pairs alone.")
    private List<String> transitions = new ArrayList<>();

    @Option(names = "--history", description = "The size of each iteration's step.")
    private boolean history;

    public Map<String, Setting> settings() {
        Map<String, Setting> settings = new LinkedHashMap<>();
        if (!observables.isEmpty()) {
            settings.put("observables", formulas("--observe", observables));
        }
        if (!derivatives.isEmpty()) {
            settings.put("derivatives", Setting.ofCommaList("--derivative", String.join(",", derivatives)));
        }
        if (wavefunction != null) {
            if (Setting.splitAtCommas(wavefunction).size() != 3) {
                throw new InputException("--wavefunction: '" + wavefunction.strip() + "' is not FROM,TO,COUNT");
            }
            settings.put(
                    "wavefunction",
                    ProblemOptions.fields("--wavefunction", wavefunction, List.of("from", "to", "count")));
        }
        if (!transitions.isEmpty()) {
            settings.put("transitions", formulas("--transition", transitions));
        }
        if (history) {
            settings.put("history", Setting.ofText("--history", "true"));
        }
        return settings;
    }

    /** The map that arguments of the form NAME=FORMULA make. */
    static Setting formulas(String option, List<String> arguments) {
        Map<String, Setting> formulas = new LinkedHashMap<>();
        for (String assignment : Setting.splitAtCommas(String.join(",", arguments))) {
            String[] sides = assignment.split("=", 2);
            String name = sides[0].strip();
            if (sides.length < 2) {
                throw new InputException(option + ": '" + name + "' is not of the form NAME=FORMULA, as r2=r^2 is");
            }
            if (formulas.put(name, Setting.ofText(option + " " + name, sides[1])) != null) {
                throw new InputException(option + ": '" + name + "' is given twice; keep one");
            }
        }
        return Setting.ofMap(option, formulas);
    }
}
