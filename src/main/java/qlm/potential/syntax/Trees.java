package qlm.potential.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;
import qlm.potential.syntax.Expression.Piecewise;
import qlm.potential.syntax.Expression.Query;

/** Walks over syntax trees. Each visits a shared part once, since a derivative shares many. */
public final class Trees {
    private Trees() {}

    /** The tree and all its parts, in the order in which they are written. */
    public static List<Expression> parts(Expression tree) {
        List<Expression> parts = new ArrayList<>();
        collect(tree, Collections.newSetFromMap(new IdentityHashMap<>()), parts);
        return parts;
    }

    private static void collect(Expression tree, Set<Expression> seen, List<Expression> parts) {
        if (seen.add(tree)) {
            parts.add(tree);
            tree.operands().forEach(operand -> collect(operand, seen, parts));
        }
    }

    public static boolean hasCoordinate(Expression tree) {
        return parts(tree).stream().anyMatch(Trees::isCoordinate);
    }

    static boolean isCoordinate(Expression tree) {
        return tree instanceof Name name
                && (name.name().equals("r") || name.name().equals("x"));
    }

    /** The tree with a function of the coordinate in place of the coordinate. */
    public static Expression substituted(Expression tree, UnaryOperator<Expression> function) {
        return rewritten(tree, part -> isCoordinate(part) ? function.apply(part) : part, new IdentityHashMap<>());
    }

    /** The tree with {@code replacement} in place of each part that equals {@code part}. */
    public static Expression replaced(Expression tree, Expression part, Expression replacement) {
        return rewritten(tree, it -> it.equals(part) ? replacement : it, new IdentityHashMap<>());
    }

    /** The tree in which each function that is made of others is replaced by those, and cancelling pairs are joined. */
    public static Expression expanded(Expression tree) {
        Expression joined = rewritten(tree, CancellingPairs::joined, new IdentityHashMap<>());
        return rewritten(joined, part -> part instanceof Call call ? call.expanded() : part, new IdentityHashMap<>());
    }

    /** Applies a rule to each part, from the leaves up. */
    private static Expression rewritten(
            Expression tree, UnaryOperator<Expression> rule, IdentityHashMap<Expression, Expression> done) {
        Expression result = done.get(tree);
        if (result == null) {
            List<Expression> operands = new ArrayList<>();
            for (Expression operand : tree.operands()) {
                operands.add(rewritten(operand, rule, done));
            }
            result = rule.apply(withOperands(tree, operands));
            done.put(tree, result);
        }
        return result;
    }

    private static Expression withOperands(Expression tree, List<Expression> parts) {
        if (tree instanceof Negation) {
            return new Negation(parts.get(0));
        } else if (tree instanceof Binary binary) {
            return new Binary(binary.operator(), parts.get(0), parts.get(1));
        } else if (tree instanceof Call call) {
            return new Call(call.function(), parts.get(0));
        } else if (tree instanceof Piecewise table) {
            return new Piecewise(table.curve(), parts.get(0));
        } else if (tree instanceof Choice) {
            return new Choice(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
        } else if (tree instanceof Query query) {
            return new Query(query.name(), List.copyOf(parts));
        }
        return tree;
    }
}
