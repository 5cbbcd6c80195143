package qlm.potential.syntax;

import java.util.List;
import java.util.function.ToDoubleFunction;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;
import qlm.potential.syntax.Expression.Piecewise;
import qlm.potential.syntax.Expression.Query;

/**
 * Turns a tree into a function of an array that holds the values of its names. With {@link Answers}, NaN stands for a
 * missing value: it passes through every operation and comparison, but not out of a branch that is not chosen. Without,
 * a comparison with NaN is false.
 */
public final class TreeEvaluator {
    /** Computes the functions that a {@link Scope} lists as queries. */
    @FunctionalInterface
    public interface Answers {
        /** No query has a value. */
        Answers NONE = (name, arguments, values) -> Double.NaN;

        /** The value of a call whose arguments are not NaN, where the names have these values; NaN if it has none. */
        double of(String name, double[] arguments, double[] values);
    }

    private final List<String> names;
    private final Answers answers;
    private final boolean hasMissingValues;

    public TreeEvaluator(List<String> names, Answers answers) {
        this.names = names;
        this.answers = answers;
        this.hasMissingValues = !answers.equals(Answers.NONE);
    }

    public ToDoubleFunction<double[]> function(Expression node) {
        if (node instanceof Constant constant) {
            return values -> constant.value();
        }
        if (node instanceof Name name) {
            int index = names.indexOf(name.name());
            return values -> values[index];
        }
        if (node instanceof Query query) {
            return query(query);
        }
        ToDoubleFunction<double[]> first = function(node.operands().get(0));
        if (node instanceof Negation) {
            return values -> -first.applyAsDouble(values);
        }
        if (node instanceof Call call) {
            return values -> call.function().inSetting(first.applyAsDouble(values));
        }
        if (node instanceof Piecewise table) {
            return values -> table.curve().value(first.applyAsDouble(values));
        }
        ToDoubleFunction<double[]> second = function(node.operands().get(1));
        if (node instanceof Binary binary) {
            return values -> binary.operator().apply(first.applyAsDouble(values), second.applyAsDouble(values));
        }
        Choice choice = (Choice) node;
        ToDoubleFunction<double[]> then = function(choice.then());
        ToDoubleFunction<double[]> otherwise = function(choice.otherwise());
        return values -> {
            double lesser = first.applyAsDouble(values);
            double greater = second.applyAsDouble(values);
            if (hasMissingValues && (Double.isNaN(lesser) || Double.isNaN(greater))) {
                return Double.NaN;
            }
            return (lesser < greater ? then : otherwise).applyAsDouble(values);
        };
    }

    private ToDoubleFunction<double[]> query(Query query) {
        List<ToDoubleFunction<double[]>> parts =
                query.operands().stream().map(this::function).toList();
        return values -> {
            double[] arguments = new double[parts.size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = parts.get(i).applyAsDouble(values);
                if (Double.isNaN(arguments[i])) {
                    return Double.NaN;
                }
            }
            return answers.of(query.name(), arguments, values);
        };
    }
}
