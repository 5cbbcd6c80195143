package qlm.potential.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import qlm.Spelling;
import qlm.potential.FormulaException;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Query;

/** What a name before a bracket means: a table, a query, an {@link Elementary} function, or one of {@link #FORMS}. */
final class FunctionCall {
    /** These cannot name a value. Any other function's name can, so that a new function breaks no job. */
    static final Set<String> RESERVED = Set.of(
            "exp", "expm1", "ln", "log", "log10", "sqrt", "abs", "sin", "cos", "tan", "sinh", "cosh", "tanh", "sech",
            "atan", "erf", "min", "max", "if");

    /** The calls that are not functions of one number. */
    private static final List<String> FORMS = List.of("min", "max", "if", "pow", "mod", "diff");

    private static final List<String> BUILT_IN = Stream.concat(
                    Elementary.all().stream().flatMap(function -> function.spellings().stream()), FORMS.stream())
            .distinct()
            .toList();

    private final Scope scope;
    private final ParsedText.Use place;
    private final String name;

    /** Refuses a name that is no function. */
    FunctionCall(String typed, Scope scope, ParsedText.Use place) {
        this.scope = scope;
        this.place = place;
        if (scope.owns(typed) && !RESERVED.contains(typed)) {
            String hides = BUILT_IN.contains(typed) ? "; to call the function, give yours another name" : "";
            String alone = scope.definitions().containsKey(typed) ? "write it without arguments, or " : "";
            throw error("'" + typed + "' is not a function but a name of this job; " + alone + "for a product write "
                    + typed + "*(...)" + hides);
        }
        boolean given = scope.tables().containsKey(typed) || scope.queries().containsKey(typed);
        this.name = given ? typed : ForeignNotation.usualName(typed);
        if (!given && (!BUILT_IN.contains(name) || scope.tables().containsKey(name))) {
            throw error("'" + typed + "' is not a function; " + wayOut(typed));
        }
    }

    static boolean isBuiltIn(String name) {
        return BUILT_IN.contains(name);
    }

    /** The function's usual name. */
    String name() {
        return name;
    }

    /** Whether the scope gives the function. */
    boolean isBorrowed() {
        return scope.tables().containsKey(name) || scope.queries().containsKey(name);
    }

    private String wayOut(String typed) {
        String product = " a product write " + typed + "*(...)";
        if (typed.equals("level")) {
            return "the energy of another state can stand only in a derived column. For" + product;
        }
        List<String> known = new ArrayList<>(scope.tables().keySet());
        known.addAll(scope.queries().keySet());
        known.addAll(BUILT_IN);
        return ForeignNotation.substitute(typed)
                .map(formula -> "in its place write " + formula + ". For" + product)
                .or(() -> Spelling.nearest(typed, known).map(near -> "did you mean '" + near + "'? For" + product))
                .orElse("for" + product);
    }

    /** The tree of the call, for any function but {@code if}. */
    Expression with(List<Expression> arguments) {
        Expression table = scope.tables().get(name);
        if (table != null) {
            require(arguments, 1, "one argument");
            return Trees.substituted(table, coordinate -> arguments.get(0));
        }
        Integer most = scope.queries().get(name);
        if (most != null) {
            if (arguments.size() > most) {
                throw error(name + " takes at most " + most + " arguments, not " + arguments.size());
            }
            return new Query(name, List.copyOf(arguments));
        }
        return switch (name) {
            case "min" -> extremum(BinaryOperation.MIN, arguments);
            case "max" -> extremum(BinaryOperation.MAX, arguments);
            case "pow" -> {
                require(arguments, 2, "two arguments");
                yield new Binary(BinaryOperation.POWER, arguments.get(0), arguments.get(1));
            }
            case "mod" -> {
                require(arguments, 2, "two arguments");
                yield remainder(new TreeTerm(arguments.get(0)), new TreeTerm(arguments.get(1)));
            }
            case "diff" -> derivative(arguments);
            default -> elementary(arguments);
        };
    }

    /** The first form shows the solver that V is bounded, and the second is exact for whole numbers. */
    private static Expression remainder(TreeTerm u, TreeTerm period) {
        return TreeTerm.treeOf(
                Trees.hasCoordinate(u.tree())
                        ? period.times(u.over(period).call(Elementary.FRACTION))
                        : u.minus(period.times(u.over(period).call(Elementary.FLOOR))));
    }

    private Expression extremum(BinaryOperation operator, List<Expression> arguments) {
        if (arguments.size() < 2) {
            throw error(name + " takes two or more arguments");
        }
        Expression result = arguments.get(0);
        for (Expression argument : arguments.subList(1, arguments.size())) {
            result = new Binary(operator, result, argument);
        }
        if (arguments.size() > TreeLimits.MAX_HEIGHT + 1) {
            throw error(name + " has more than the limit of " + TreeLimits.MAX_HEIGHT + " arguments");
        }
        return result;
    }

    /** {@code diff(f, r)} is read too, if r is the coordinate. */
    private Expression derivative(List<Expression> arguments) {
        if (arguments.size() != 2 || !Trees.isCoordinate(arguments.get(1))) {
            require(arguments, 1, "one argument, the formula to differentiate by the coordinate");
        }
        Expression f = arguments.get(0);
        if (arguments.size() == 2
                && Trees.parts(f).stream()
                        .anyMatch(part -> Trees.isCoordinate(part) && !part.equals(arguments.get(1)))) {
            throw error("this formula is in another coordinate than the one to differentiate by");
        }
        if (Differentiation.meetsJump(f)) {
            throw error("diff meets a jump here, where the derivative is infinite; round the edge, as with"
                    + " 1/(1 + exp((r - R)/a)), or write the derivative of each side with if");
        }
        return Differentiation.byCoordinate().of(f);
    }

    private Expression elementary(List<Expression> arguments) {
        List<Elementary> orders = Elementary.all().stream()
                .filter(function -> function.spellings().contains(name))
                .toList();
        if (orders.get(0).order().isEmpty()) {
            require(arguments, 1, "one argument");
            return new Call(orders.get(0), arguments.get(0));
        }
        int lowest = orders.get(0).order().orElseThrow();
        int highest = lowest + orders.size() - 1;
        require(arguments, 2, "an order and an argument, as in " + name + "(" + lowest + ", r)");
        if (Trees.parts(arguments.get(0)).stream().anyMatch(part -> part instanceof Name || part instanceof Query)) {
            throw error(
                    "the order of " + name + " must be a fixed number, not a parameter; choose between orders with if");
        }
        double order = new TreeEvaluator(List.of(), TreeEvaluator.Answers.NONE)
                .function(arguments.get(0))
                .applyAsDouble(new double[0]);
        if (order != Math.rint(order) || order < lowest || order > highest) {
            String allowed = orders.size() == 2 ? lowest + " or " : "a whole number from " + lowest + " to ";
            throw error("the order of " + name + ", its first argument, must be " + allowed + highest);
        }
        return new Call(orders.get((int) order - lowest), arguments.get(1));
    }

    private void require(List<Expression> arguments, int count, String expected) {
        if (arguments.size() != count) {
            String advice = arguments.size() > count ? "; decimals take a point" : "";
            throw error(name + " takes " + expected + ", not " + arguments.size() + advice);
        }
    }

    private FormulaException error(String reason) {
        return place.source().error(reason, place.position());
    }
}
