package qlm.potential;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import qlm.Internal;
import qlm.Spelling;
import qlm.potential.syntax.CanonicalText;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.ForeignNotation;
import qlm.potential.syntax.ParsedText;
import qlm.potential.syntax.Parser;
import qlm.potential.syntax.Scope;
import qlm.potential.syntax.TreeEvaluator;

/**
 * A formula that has been read: numbers, names, {@code + - * / ^}, {@code pi}, the elementary and special functions,
 * {@code min}, {@code max}, {@code diff} and {@code if(condition, then, else)}. Immutable.
 */
public final class Formula {
    private final String text;
    private final ParsedText parsed;

    private Formula(String text, ParsedText parsed) {
        this.text = text;
        this.parsed = parsed;
    }

    /**
     * Reads a formula.
     *
     * @throws FormulaException if the text is no formula, or is past the limits on length and depth
     */
    public static Formula parse(String text) {
        return parse(text, Scope.EMPTY);
    }

    /** Reads a formula of a job, and writes out the definitions, constants and tables in it. */
    @Internal
    public static Formula parse(String text, Scope scope) {
        return new Formula(text, Parser.formula(text, scope));
    }

    /** Reads a condition, as a formula that is 1 where it holds and 0 where it does not. */
    @Internal
    public static Formula parseCondition(String text, Scope scope) {
        return new Formula(text, Parser.condition(text, scope));
    }

    /** The name by which formulas know {@code text}; empty if it is a number, a reserved word or more than a name. */
    @Internal
    public static Optional<String> asName(String text) {
        return Parser.asName(text);
    }

    /** The names of the definitions, constants, tables and queries that it took from its scope, at any depth. */
    @Internal
    public Set<String> borrowed() {
        return parsed.borrowed();
    }

    /** The free names in order of first use: the coordinate, {@code mass} and {@code l} too, but not {@code pi}. */
    public List<String> names() {
        return List.copyOf(parsed.firstUses().keySet());
    }

    /**
     * The formula's value.
     *
     * @throws FormulaException if a name has no value
     */
    public double evaluate(Map<String, Double> values) {
        List<String> names = List.copyOf(values.keySet());
        double[] arguments = new double[names.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = values.getOrDefault(names.get(i), Double.NaN);
        }
        return over(names).applyAsDouble(arguments);
    }

    /**
     * The formula as a function of an array that holds the values of {@code names}, for use at many points.
     *
     * @throws FormulaException if the formula has another name
     */
    @Internal
    public ToDoubleFunction<double[]> over(List<String> names) {
        return over(names, TreeEvaluator.Answers.NONE);
    }

    /** As {@link #over(List)}, for a formula whose scope has queries. NaN is a missing value, in and out. */
    @Internal
    public ToDoubleFunction<double[]> over(List<String> names, TreeEvaluator.Answers answers) {
        requireKnown(names, "give it a value");
        return new TreeEvaluator(names, answers).function(tree());
    }

    /**
     * Refuses a formula that has a name outside {@code known}.
     *
     * @param wayOut what the user can do about it, such as "add it under parameters"
     * @throws FormulaException that points at the first such name
     */
    @Internal
    public void requireKnown(Collection<String> known, String wayOut) {
        for (Map.Entry<String, ParsedText.Use> use : parsed.firstUses().entrySet()) {
            String name = use.getKey();
            if (!known.contains(name)) {
                String hint = ForeignNotation.hint(name).orElseGet(() -> Spelling.suggestion(name, known));
                ParsedText.Use place = use.getValue();
                throw place.source().error("unknown name '" + name + "'" + hint + ": " + wayOut, place.position());
            }
        }
    }

    /** One spelling for all the texts that differ only in blanks, spare brackets and the way numbers are written. */
    @Internal
    public String canonical() {
        return CanonicalText.of(tree());
    }

    /** The text as it was given. */
    @Override
    public String toString() {
        return text;
    }

    @Internal
    public Expression tree() {
        return parsed.tree();
    }
}
