package qlm.potential.syntax;

import static qlm.potential.function.Elementary.ABS;

import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;

/**
 * A condition is a {@link Choice} whose value is 1 or 0. One that is made of others tests them as {@code if(0 < c, ...)},
 * so that no part stands twice, and its second part counts only where the first leaves the matter open.
 */
final class Conditions {
    /** These two are known by identity, which tells a condition from a formula that has the same values. */
    private static final Expression TRUE = new Constant(1);

    private static final Expression FALSE = new Constant(0);

    /** Numbers that differ by less than this share are equal, as 0.1 + 0.2 and 0.3 are meant to be. */
    private static final double EQUAL = 1e-15;

    private Conditions() {}

    static boolean isCondition(Expression tree) {
        return tree instanceof Choice choice && isOutcome(choice.then()) && isOutcome(choice.otherwise());
    }

    private static boolean isOutcome(Expression tree) {
        return isVerdict(tree) || isCondition(tree);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isVerdict(Expression tree) {
        return tree == TRUE || tree == FALSE;
    }

    /**
     * A strict and a loose comparison differ at one point, which no state can see, but a parameter can sit on that point;
     * so {@code a <= b} is kept exact, as "not {@code b < a}".
     */
    static Expression compare(Expression left, String comparison, Expression right) {
        return switch (comparison) {
            case "<" -> new Choice(left, right, TRUE, FALSE);
            case ">" -> new Choice(right, left, TRUE, FALSE);
            case "<=" -> new Choice(right, left, FALSE, TRUE);
            case ">=" -> new Choice(left, right, FALSE, TRUE);
            case "!=" -> differ(left, right);
            default -> not(differ(left, right));
        };
    }

    private static Expression differ(Expression left, Expression right) {
        TreeTerm a = new TreeTerm(left);
        TreeTerm b = new TreeTerm(right);
        Expression gap = TreeTerm.treeOf(a.minus(b).call(ABS));
        Expression allowed = Trees.hasCoordinate(gap)
                ? new Constant(0)
                : TreeTerm.treeOf(a.call(ABS).plus(b.call(ABS)).times(EQUAL));
        return new Choice(allowed, gap, TRUE, FALSE);
    }

    static Expression and(Expression first, Expression second) {
        return choose(first, second, FALSE);
    }

    static Expression or(Expression first, Expression second) {
        return choose(first, TRUE, second);
    }

    static Expression not(Expression condition) {
        return choose(condition, FALSE, TRUE);
    }

    static Expression choose(Expression condition, Expression then, Expression otherwise) {
        if (condition instanceof Choice test && isVerdict(test.then()) && isVerdict(test.otherwise())) {
            return new Choice(
                    test.lesser(),
                    test.greater(),
                    test.then().equals(TRUE) ? then : otherwise,
                    test.otherwise().equals(TRUE) ? then : otherwise);
        }
        return new Choice(new Constant(0), condition, then, otherwise);
    }
}
