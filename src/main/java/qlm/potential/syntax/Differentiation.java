package qlm.potential.syntax;

import static qlm.potential.function.Elementary.LN;

import java.util.IdentityHashMap;
import java.util.Map;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;

/**
 * Differentiates a syntax tree. A part that does not change gives {@link #ZERO} itself and drops out, so that it brings
 * none of its singularities along. A jump gives nothing here; {@code Variation} lists the jumps.
 */
public final class Differentiation {
    public static final Expression ZERO = new Constant(0);
    public static final Expression ONE = new Constant(1);

    private final Map<String, Expression> rates;
    private final IdentityHashMap<Expression, Expression> known = new IdentityHashMap<>();

    /** The derivative in which these names change at these rates, and all others stay. */
    public Differentiation(Map<String, Expression> rates) {
        this.rates = rates;
    }

    public static Differentiation byCoordinate() {
        return new Differentiation(Map.of("r", ONE, "x", ONE));
    }

    /**
     * Whether some part of a tree is sure to jump as the coordinate changes: a floor, a choice between two constants, or
     * a table with steps. Any other choice may or may not, depending on the parameters.
     */
    static boolean meetsJump(Expression tree) {
        Differentiation along = byCoordinate();
        return Trees.parts(Trees.expanded(tree)).stream().anyMatch(along::jumps);
    }

    private boolean jumps(Expression part) {
        if (part instanceof Choice choice) {
            return (changes(choice.lesser()) || changes(choice.greater()))
                    && !changes(choice.then())
                    && !changes(choice.otherwise());
        }
        if (part instanceof Expression.Piecewise table) {
            return changes(table.argument()) && table.curve().hasJumps();
        }
        return part instanceof Call call
                && call.function().shape() == Elementary.Shape.STEPPED
                && changes(call.argument());
    }

    /** Whether the derivative, away from jumps, is other than {@link #ZERO}. */
    public boolean changes(Expression tree) {
        return !of(tree).equals(ZERO);
    }

    public Expression of(Expression tree) {
        Expression derivative = known.get(tree);
        if (derivative == null) {
            derivative = derive(CancellingPairs.joined(tree));
            known.put(tree, derivative);
        }
        return derivative;
    }

    private Expression derive(Expression tree) {
        if (tree instanceof Name name) {
            return rates.getOrDefault(name.name(), ZERO);
        }
        if (tree instanceof Negation negation) {
            return negated(of(negation.operand()));
        }
        if (tree instanceof Binary binary) {
            return ofBinary(binary, of(binary.left()), of(binary.right()));
        }
        if (tree instanceof Call call) {
            return product(slope(call), of(call.argument()));
        }
        if (tree instanceof Choice choice) {
            return choice(choice.lesser(), choice.greater(), of(choice.then()), of(choice.otherwise()));
        }
        if (tree instanceof Expression.Piecewise table && changes(table.argument())) {
            return product(
                    new Expression.Piecewise(table.curve().derivative(), table.argument()), of(table.argument()));
        }
        return ZERO;
    }

    private static Expression ofBinary(Binary tree, Expression du, Expression dv) {
        Expression u = tree.left();
        Expression v = tree.right();
        return switch (tree.operator()) {
            case ADD -> sum(du, dv);
            case SUBTRACT -> sum(du, negated(dv));
            case MULTIPLY -> sum(product(du, v), product(u, dv));
            case DIVIDE -> quotient(sum(du, negated(product(tree, dv))), v);
            case POWER ->
                sum(product(product(v, power(u, lessOne(v))), du), product(product(tree, new Call(LN, u)), dv));
            case MIN -> choice(u, v, du, dv);
            case MAX -> choice(u, v, dv, du);
        };
    }

    private static Expression slope(Call call) {
        return TreeTerm.treeOf(call.function().derivative(new TreeTerm(call.argument())));
    }

    private static Expression power(Expression u, Expression exponent) {
        return exponent.equals(ZERO) ? ONE : new Binary(BinaryOperation.POWER, u, exponent);
    }

    /** A written exponent stays a constant, which the compiler multiplies out. */
    private static Expression lessOne(Expression exponent) {
        if (exponent instanceof Constant constant) {
            return new Constant(constant.value() - 1);
        }
        if (exponent instanceof Negation negation && negation.operand() instanceof Constant constant) {
            return new Constant(-constant.value() - 1);
        }
        return new Binary(BinaryOperation.SUBTRACT, exponent, ONE);
    }

    public static Expression negated(Expression u) {
        return u.equals(ZERO) ? ZERO : new Negation(u);
    }

    public static Expression quotient(Expression u, Expression v) {
        return u.equals(ZERO) ? ZERO : new Binary(BinaryOperation.DIVIDE, u, v);
    }

    private static Expression sum(Expression u, Expression v) {
        return u.equals(ZERO) ? v : v.equals(ZERO) ? u : new Binary(BinaryOperation.ADD, u, v);
    }

    private static Expression product(Expression u, Expression v) {
        if (u.equals(ZERO) || v.equals(ZERO)) {
            return ZERO;
        }
        return u.equals(ONE) ? v : v.equals(ONE) ? u : new Binary(BinaryOperation.MULTIPLY, u, v);
    }

    private static Expression choice(Expression lesser, Expression greater, Expression then, Expression otherwise) {
        return then.equals(ZERO) && otherwise.equals(ZERO) ? ZERO : new Choice(lesser, greater, then, otherwise);
    }
}
