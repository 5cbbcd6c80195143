package qlm.potential;

import java.util.List;
import java.util.function.ToDoubleFunction;
import qlm.Internal;
import qlm.potential.Expression.Binary;
import qlm.potential.Expression.Constant;
import qlm.potential.Expression.Name;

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
        Expression shifted = centre == 0 ? v.tree : around(v.tree, centre, Operator.ADD);
        return withValuesOf(v, new Binary(Operator.SUBTRACT, shifted, new Constant(level)));
    }

    /** V(centre + x) - V(centre - x). */
    public static Potential oddPart(Potential v, double centre) {
        Expression right = around(v.tree, centre, Operator.ADD);
        return withValuesOf(v, new Binary(Operator.SUBTRACT, right, around(v.tree, centre, Operator.SUBTRACT)));
    }

    private static Potential withValuesOf(Potential v, Expression tree) {
        return bind(Potential.of(tree), name -> v.values[v.parameters().indexOf(name)]);
    }

    /** The tree with {@code centre ± x} in place of the coordinate. */
    private static Expression around(Expression tree, double centre, Operator side) {
        if (tree instanceof Name name && (name.name().equals("x") || name.name().equals("r"))) {
            return new Binary(side, new Constant(centre), tree);
        }
        List<Expression> parts =
                tree.operands().stream().map(it -> around(it, centre, side)).toList();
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
