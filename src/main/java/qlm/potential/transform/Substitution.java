package qlm.potential.transform;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;

/** Potentials made from others. In careful arithmetic, what is subtracted here costs no digit. */
@Internal
public final class Substitution {
    private Substitution() {}

    /** The potential with each parameter set by its name. */
    public static Potential bind(Potential v, ToDoubleFunction<String> values) {
        return v.withValues(v.parameters().stream().mapToDouble(values).toArray());
    }

    /** V(centre + x) - level. */
    public static Potential moved(Potential v, double centre, double level) {
        Expression shifted = centre == 0 ? v.tree() : substituted(v.tree(), x -> sum(centre, x));
        return withValuesOf(v, new Binary(BinaryOperation.SUBTRACT, shifted, new Constant(level)));
    }

    /** V(c + x) - V(c - x), where c is {@code centre + rest} without rounding. */
    public static Potential oddPart(Potential v, double centre, double rest) {
        Expression ahead = substituted(v.tree(), x -> sum(centre, sum(rest, x)));
        Expression behind = substituted(v.tree(), x -> sum(centre, sum(rest, new Expression.Negation(x))));
        return withValuesOf(v, new Binary(BinaryOperation.SUBTRACT, ahead, behind));
    }

    private static Expression sum(double constant, Expression x) {
        return constant == 0 ? x : new Binary(BinaryOperation.ADD, new Constant(constant), x);
    }

    private static Potential withValuesOf(Potential v, Expression tree) {
        return bind(Potential.compile(tree), name -> v.value(v.parameters().indexOf(name)));
    }

    /** The tree with a function of the coordinate in place of the coordinate. */
    private static Expression substituted(Expression tree, UnaryOperator<Expression> function) {
        if (tree instanceof Name name && (name.name().equals("x") || name.name().equals("r"))) {
            return function.apply(tree);
        }
        List<Expression> parts =
                tree.operands().stream().map(it -> substituted(it, function)).toList();
        if (tree instanceof Expression.Negation) {
            return new Expression.Negation(parts.get(0));
        } else if (tree instanceof Binary binary) {
            return new Binary(binary.operator(), parts.get(0), parts.get(1));
        } else if (tree instanceof Expression.Call call) {
            return new Expression.Call(call.function(), parts.get(0));
        } else if (tree instanceof Expression.Piecewise table) {
            return new Expression.Piecewise(table.curve(), parts.get(0));
        } else if (tree instanceof Expression.Choice) {
            return new Expression.Choice(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
        }
        return tree;
    }
}
