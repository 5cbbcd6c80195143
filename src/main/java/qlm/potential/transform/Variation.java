package qlm.potential.transform;

import static qlm.potential.syntax.Differentiation.ONE;
import static qlm.potential.syntax.Differentiation.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.syntax.Differentiation;
import qlm.potential.syntax.Expression;

/**
 * The exact rates at which the parts of a problem change with one of its parameters. All but the first are constants.
 *
 * @param potential the rate of V, wherever V is continuous
 * @param logMass the rate of ln m
 * @param from the speed of the left wall
 * @param to the speed of the right wall
 * @param switches the places where V may jump; empty if none of them moves
 * @param ramps |u| for each moving u whose zero may be a smooth step of V, as in tanh(u)
 */
@Internal
public record Variation(
        Potential potential,
        Potential logMass,
        Potential from,
        Potential to,
        List<Switch> switches,
        List<Potential> ramps) {
    private static final String MASS = "mass";

    private static final Differentiation ALONG = new Differentiation(Map.of("r", ONE, "x", ONE));

    /** V may jump where {@code condition} changes its sign, and that place moves at the {@code speed} there. */
    public record Switch(Potential condition, Potential speed) {}

    /** The formulas of the parameters that a problem has beside V; null for a plain number or an open end. */
    public record Surroundings(
            @Nullable Formula mass,
            @Nullable Formula from,
            @Nullable Formula to) {}

    /** The variation with the parameter of this name, or with {@code mass} at fixed parameters. */
    public static Variation of(Potential v, Surroundings surroundings, String name) {
        Map<String, Expression> rates = new HashMap<>(Map.of(name, ONE));
        rates.putIfAbsent(MASS, rate(new Differentiation(Map.of(name, ONE)), surroundings.mass()));
        Differentiation derivative = new Differentiation(rates);
        Expression mass = new Expression.Name(MASS);
        return new Variation(
                Potential.compile(derivative.of(v.tree())),
                Potential.compile(Differentiation.quotient(derivative.of(mass), mass)),
                Potential.compile(rate(derivative, surroundings.from())),
                Potential.compile(rate(derivative, surroundings.to())),
                switches(v, derivative),
                ramps(v.tree(), derivative).distinct().map(Potential::compile).toList());
    }

    /** This variation at one point, where each name has a value. */
    public Variation at(ToDoubleFunction<String> values) {
        return new Variation(
                Substitution.bind(potential, values),
                Substitution.bind(logMass, values),
                Substitution.bind(from, values),
                Substitution.bind(to, values),
                switches.stream()
                        .map(it -> new Switch(
                                Substitution.bind(it.condition(), values), Substitution.bind(it.speed(), values)))
                        .toList(),
                ramps.stream().map(ramp -> Substitution.bind(ramp, values)).toList());
    }

    private static Expression rate(Differentiation derivative, @Nullable Formula formula) {
        return formula == null ? ZERO : derivative.of(formula.tree());
    }

    private static List<Switch> switches(Potential v, Differentiation derivative) {
        Set<Expression> conditions = new LinkedHashSet<>();
        collectConditions(v.tree(), conditions);
        List<Switch> switches = new ArrayList<>();
        boolean anyMoves = false;
        for (Expression condition : conditions) {
            Expression slope = ALONG.of(condition);
            if (!slope.equals(ZERO)) {
                Expression speed = Differentiation.quotient(Differentiation.negated(derivative.of(condition)), slope);
                switches.add(new Switch(Potential.compile(condition), Potential.compile(speed)));
                anyMoves |= !speed.equals(ZERO);
            }
        }
        return anyMoves ? List.copyOf(switches) : List.of();
    }

    private static Stream<Expression> ramps(Expression tree, Differentiation derivative) {
        Stream<Expression> inner = tree.operands().stream().flatMap(operand -> ramps(operand, derivative));
        return tree instanceof Expression.Call call
                        && call.function().makesSteps()
                        && !derivative.of(call.argument()).equals(ZERO)
                        && !ALONG.of(call.argument()).equals(ZERO)
                ? Stream.concat(inner, Stream.of(new Expression.Call(Elementary.ABS, call.argument())))
                : inner;
    }

    /** {@code abs(u)/u}, {@code atan(1/u)} and {@code atan(u^-1)} are steps too, so their u counts. */
    private static void collectConditions(Expression tree, Set<Expression> conditions) {
        if (tree instanceof Expression.Choice choice) {
            conditions.add(new Expression.Binary(BinaryOperation.SUBTRACT, choice.lesser(), choice.greater()));
        } else if (tree instanceof Expression.Call call && call.function() == Elementary.ABS) {
            conditions.add(call.argument());
        } else if (tree instanceof Expression.Binary binary && binary.operator() == BinaryOperation.DIVIDE) {
            conditions.add(binary.right());
        } else if (tree instanceof Expression.Binary binary
                && binary.operator() == BinaryOperation.POWER
                && !(binary.right() instanceof Expression.Constant)) {
            conditions.add(binary.left());
        }
        tree.operands().forEach(operand -> collectConditions(operand, conditions));
    }
}
