package qlm.potential.proof;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import qlm.math.Enclosure;
import qlm.potential.function.BinaryOperation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Trees;

/**
 * Proves that a formula keeps one sign over a domain, for a whole box of its parameters. Unlike {@link PotentialBounds},
 * which is given the ranges of a program's coefficients, it encloses them too, so they need not be monotonic in the box.
 */
public final class SignProof {
    private static final int MAX_CELLS = 200;

    private final Function<String, Enclosure> box;
    private final Enclosure domain;
    private int cellsLeft;

    /** {@code box} has the range of each name but the coordinate. */
    public SignProof(Function<String, Enclosure> box, Enclosure domain) {
        this.box = box;
        this.domain = domain;
    }

    /** Whether the formula times {@code sign} is shown never to be negative. */
    public boolean holds(Expression tree, int sign) {
        cellsLeft = Trees.hasCoordinate(tree) ? MAX_CELLS : 1;
        return holds(tree, sign, Bisection.clipped(domain.lo()), Bisection.clipped(domain.hi()));
    }

    private boolean holds(Expression tree, int sign, double a, double b) {
        Enclosure range = enclose(tree, Enclosure.of(a, b), new IdentityHashMap<>());
        Enclosure signed = sign > 0 ? range : range.negated();
        // Rounding outward takes an underflow just past 0.
        if (signed.lo() >= -Double.MIN_NORMAL) {
            return true;
        }
        if (signed.hi() < 0 || --cellsLeft <= 0 || Bisection.isLeast(a, b)) {
            return false;
        }
        double middle = Bisection.middle(a, b);
        return holds(tree, sign, a, middle) && holds(tree, sign, middle, b);
    }

    private Enclosure enclose(Expression tree, Enclosure x, Map<Expression, Enclosure> known) {
        Enclosure range = known.get(tree);
        if (range == null) {
            range = of(
                    tree,
                    x,
                    tree.operands().stream().map(it -> enclose(it, x, known)).toArray(Enclosure[]::new));
            known.put(tree, range);
        }
        return range;
    }

    private Enclosure of(Expression tree, Enclosure x, Enclosure[] operands) {
        if (tree instanceof Expression.Constant constant) {
            return Enclosure.of(constant.value());
        } else if (tree instanceof Expression.Name name) {
            return Trees.hasCoordinate(name) ? x : box.apply(name.name());
        } else if (tree instanceof Expression.Negation) {
            return operands[0].negated();
        } else if (tree instanceof Expression.Binary binary) {
            return of(binary.operator(), operands[0], operands[1]);
        } else if (tree instanceof Expression.Call call) {
            return call.function().enclose(operands[0]);
        } else if (tree instanceof Expression.Piecewise table) {
            return table.curve().enclose(operands[0]);
        } else if (tree instanceof Expression.Choice) {
            Enclosure condition = operands[0].minus(operands[1]);
            return condition.hi() < 0 ? operands[2] : condition.lo() >= 0 ? operands[3] : operands[2].hull(operands[3]);
        }
        return Enclosure.ENTIRE;
    }

    private static Enclosure of(BinaryOperation operator, Enclosure a, Enclosure b) {
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> power(a, b);
            case MIN -> Enclosure.of(Math.min(a.lo(), b.lo()), Math.min(a.hi(), b.hi()));
            case MAX -> Enclosure.of(Math.max(a.lo(), b.lo()), Math.max(a.hi(), b.hi()));
        };
    }

    /** A whole exponent takes a negative base too. */
    private static Enclosure power(Enclosure base, Enclosure exponent) {
        double k = exponent.lo();
        if (k != exponent.hi() || k != Math.rint(k) || Math.abs(k) > 1000) {
            return base.lo() < 0 ? Enclosure.ENTIRE : BinaryOperation.power(base, exponent);
        }
        if (k <= 0) {
            return k == 0 ? Enclosure.ONE : Enclosure.ONE.over(power(base, exponent.negated()));
        }
        Enclosure even = power(base, Enclosure.of(Math.floor(k / 2))).squared();
        return k == 1 ? base : k % 2 == 0 ? even : even.times(base);
    }
}
