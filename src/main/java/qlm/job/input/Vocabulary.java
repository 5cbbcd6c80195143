package qlm.job.input;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import qlm.potential.Formula;
import qlm.potential.FormulaException;
import qlm.potential.syntax.Scope;

/**
 * What the formulas of one job may use beside its parameters: its definitions, constants and tables. It notes which of
 * them were used, and knows where each definition was written.
 */
public final class Vocabulary {
    private final Scope scope;
    private final Map<String, String> places;
    private final Set<String> used;

    /** {@code places} has the place of each of the scope's definitions. */
    public Vocabulary(Scope scope, Map<String, String> places) {
        this(scope, places, new HashSet<>());
    }

    private Vocabulary(Scope scope, Map<String, String> places, Set<String> used) {
        this.scope = scope;
        this.places = places;
        this.used = used;
    }

    public Scope scope() {
        return scope;
    }

    /** The same job's vocabulary for formulas that may use more, or less. */
    public Vocabulary with(Scope other) {
        return new Vocabulary(other, places, used);
    }

    /** Whether a formula that has been read so far uses this name. */
    public boolean isUsed(String name) {
        return used.contains(name);
    }

    Formula read(BiFunction<String, Scope, Formula> parser, String text) {
        Formula formula = parser.apply(text, scope);
        used.addAll(formula.borrowed());
        return formula;
    }

    /** The refusal of a formula at a place. If the fault lies in a definition, it points there. */
    public InputException refusal(String place, FormulaException fault) {
        String defined = fault.definition().map(places::get).orElse(place);
        String usedBy = defined.equals(place) ? "" : "\nThe definition is used by " + place;
        return new InputException(defined + ": " + fault.getMessage() + usedBy, fault);
    }
}
