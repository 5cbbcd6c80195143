package qlm.potential.transform;

import java.util.function.ToDoubleFunction;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Trees;

/** Potentials made from others. In extended arithmetic, what is subtracted here costs no digit. */
@Internal
public final class Substitution {
    private Substitution() {}

    /** The potential with each parameter set by its name. */
    public static Potential bind(Potential v, ToDoubleFunction<String> values) {
        return v.withValues(v.parameters().stream().mapToDouble(values).toArray());
    }

    /** V(centre + x) - level. */
    public static Potential moved(Potential v, double centre, double level) {
        Expression shifted = centre == 0 ? v.tree() : Trees.substituted(v.tree(), x -> sum(centre, x));
        return withValuesOf(v, new Binary(BinaryOperation.SUBTRACT, shifted, new Constant(level)));
    }

    /** V(c + x) - V(c - x), where c is {@code centre + rest} without rounding. */
    public static Potential oddPart(Potential v, double centre, double rest) {
        Expression ahead = Trees.substituted(v.tree(), x -> sum(centre, sum(rest, x)));
        Expression behind = Trees.substituted(v.tree(), x -> sum(centre, sum(rest, new Expression.Negation(x))));
        return withValuesOf(v, new Binary(BinaryOperation.SUBTRACT, ahead, behind));
    }

    private static Expression sum(double constant, Expression x) {
        return constant == 0 ? x : new Binary(BinaryOperation.ADD, new Constant(constant), x);
    }

    private static Potential withValuesOf(Potential v, Expression tree) {
        return bind(Potential.compile(tree), name -> v.value(v.parameters().indexOf(name)));
    }
}
