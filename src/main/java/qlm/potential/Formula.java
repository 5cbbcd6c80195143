package qlm.potential;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import qlm.Internal;
import qlm.Spelling;
import qlm.potential.syntax.CanonicalText;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;
import qlm.potential.syntax.Parser;

/**
 * A formula that has been read: numbers, names, {@code + - * / ^}, {@code pi}, the elementary functions, {@code min},
 * {@code max} and {@code if(a < b, then, else)}. Immutable.
 */
public final class Formula {
    static final int MAX_LENGTH = 20_000;

    private final String text;
    private final Expression tree;
    private final Map<String, Integer> firstUses;

    private Formula(String text) {
        Parser parser = new Parser(text);
        this.text = text;
        this.tree = parser.parse();
        this.firstUses = parser.firstUses();
    }

    /**
     * Reads a formula.
     *
     * @throws FormulaException if the text is no formula, or is past the limits on length and depth
     */
    public static Formula parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new FormulaException(
                    "the formula is longer than the limit of " + MAX_LENGTH + " characters", text, MAX_LENGTH);
        }
        return new Formula(text);
    }

    /** The name by which formulas know {@code text}; empty if it is a number, a function, pi or more than a name. */
    @Internal
    public static Optional<String> asName(String text) {
        try {
            return parse(text).tree instanceof Name name && text.indexOf('(') < 0 && text.indexOf('+') < 0
                    ? Optional.of(name.name())
                    : Optional.empty();
        } catch (FormulaException notAFormula) {
            return Optional.empty();
        }
    }

    /** The free names in order of first use: the coordinate, {@code mass} and {@code l} too, but not {@code pi}. */
    public List<String> names() {
        return List.copyOf(firstUses.keySet());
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
        requireKnown(names, "give it a value");
        return function(tree, names);
    }

    /**
     * Refuses a formula that has a name outside {@code known}.
     *
     * @param wayOut what the user can do about it, such as "add it under parameters"
     * @throws FormulaException that points at the first such name
     */
    @Internal
    public void requireKnown(Collection<String> known, String wayOut) {
        for (Map.Entry<String, Integer> use : firstUses.entrySet()) {
            String name = use.getKey();
            if (!known.contains(name)) {
                String hint =
                        name.equals("e") ? " (for Euler's number, write exp(...))" : Spelling.suggestion(name, known);
                throw new FormulaException("unknown name '" + name + "'" + hint + ": " + wayOut, text, use.getValue());
            }
        }
    }

    /** One spelling for all the texts that differ only in blanks, spare brackets and the way numbers are written. */
    @Internal
    public String canonical() {
        return CanonicalText.of(tree);
    }

    /** The text as it was given. */
    @Override
    public String toString() {
        return text;
    }

    @Internal
    public Expression tree() {
        return tree;
    }

    private static ToDoubleFunction<double[]> function(Expression node, List<String> names) {
        if (node instanceof Constant constant) {
            return values -> constant.value();
        }
        if (node instanceof Name name) {
            int index = names.indexOf(name.name());
            return values -> values[index];
        }
        ToDoubleFunction<double[]> first = function(node.operands().get(0), names);
        if (node instanceof Negation) {
            return values -> -first.applyAsDouble(values);
        }
        if (node instanceof Call call) {
            return values -> call.function().apply(first.applyAsDouble(values));
        }
        ToDoubleFunction<double[]> second = function(node.operands().get(1), names);
        if (node instanceof Binary binary) {
            return values -> binary.operator().apply(first.applyAsDouble(values), second.applyAsDouble(values));
        }
        Choice choice = (Choice) node;
        ToDoubleFunction<double[]> then = function(choice.then(), names);
        ToDoubleFunction<double[]> otherwise = function(choice.otherwise(), names);
        return values ->
                (first.applyAsDouble(values) < second.applyAsDouble(values) ? then : otherwise).applyAsDouble(values);
    }
}
