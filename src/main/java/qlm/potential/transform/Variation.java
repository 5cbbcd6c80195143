package qlm.potential.transform;

import static qlm.potential.syntax.Differentiation.ONE;
import static qlm.potential.syntax.Differentiation.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.program.FormulaCompiler;
import qlm.potential.program.Program;
import qlm.potential.syntax.Differentiation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Trees;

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
        Differentiation along = Differentiation.byCoordinate();
        List<Expression> parts = Trees.parts(Trees.expanded(v.tree()));
        Expression mass = new Expression.Name(MASS);
        return new Variation(
                Potential.compile(derivative.of(v.tree())),
                Potential.compile(Differentiation.quotient(derivative.of(mass), mass)),
                Potential.compile(rate(derivative, surroundings.from())),
                Potential.compile(rate(derivative, surroundings.to())),
                switches(parts, derivative, along),
                ramps(parts, derivative, along));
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

    private static List<Switch> switches(List<Expression> parts, Differentiation derivative, Differentiation along) {
        List<Edge> edges =
                distinct(parts.stream().flatMap(Variation::edge).filter(it -> along.changes(it.level())), Edge::sign);
        if (edges.stream().noneMatch(edge -> derivative.changes(edge.level()))) {
            return List.of();
        }
        List<Switch> switches = new ArrayList<>();
        for (Edge edge : edges) {
            Expression rate = Differentiation.negated(derivative.of(edge.level()));
            Expression speed = Differentiation.quotient(rate, along.of(edge.level()));
            switches.add(new Switch(Potential.compile(edge.sign()), Potential.compile(speed)));
        }
        return List.copyOf(switches);
    }

    private static List<Potential> ramps(List<Expression> parts, Differentiation derivative, Differentiation along) {
        Stream<Expression> sizes = parts.stream()
                .filter(part ->
                        part instanceof Expression.Call call && call.function().makesSteps())
                .map(call -> call.operands().get(0))
                .filter(u -> derivative.changes(u) && along.changes(u))
                .map(u -> new Expression.Call(Elementary.ABS, u));
        return distinct(sizes, size -> size).stream().map(Potential::compile).toList();
    }

    /** Trees are compared by their programs, since one that is expanded may hold the same part very many times. */
    private static <T> List<T> distinct(Stream<T> items, Function<T, Expression> tree) {
        Set<Object> seen = new HashSet<>();
        return items.filter(item -> {
                    Program program = FormulaCompiler.compile(tree.apply(item));
                    return seen.add(List.of(List.of(program.steps), program.result, program.parameters));
                })
                .toList();
    }

    /** V may jump where {@code sign} changes its sign, and there {@code level} keeps its value as the jump moves. */
    private record Edge(Expression sign, Expression level) {
        static Stream<Edge> atZeroOf(Expression u) {
            return Stream.of(new Edge(u, u));
        }
    }

    /** {@code abs(u)/u}, {@code atan(1/u)} and {@code atan(u^-1)} are steps too, so their u counts. */
    private static Stream<Edge> edge(Expression part) {
        if (part instanceof Expression.Choice choice) {
            return Edge.atZeroOf(new Expression.Binary(BinaryOperation.SUBTRACT, choice.lesser(), choice.greater()));
        } else if (part instanceof Expression.Call call && call.function().shape() == Elementary.Shape.KINKED) {
            return Edge.atZeroOf(call.argument());
        } else if (part instanceof Expression.Call call && call.function().shape() == Elementary.Shape.STEPPED) {
            Expression angle =
                    new Expression.Binary(BinaryOperation.MULTIPLY, new Expression.Constant(Math.PI), call.argument());
            return Stream.of(new Edge(new Expression.Call(Elementary.SIN, angle), call.argument()));
        } else if (part instanceof Expression.Piecewise table && table.curve().hasJumps()) {
            return Stream.of(new Edge(
                    new Expression.Piecewise(table.curve().alternation(), table.argument()), table.argument()));
        } else if (part instanceof Expression.Binary binary && binary.operator() == BinaryOperation.DIVIDE) {
            return Edge.atZeroOf(binary.right());
        } else if (part instanceof Expression.Binary binary
                && binary.operator() == BinaryOperation.POWER
                && !(binary.right() instanceof Expression.Constant)) {
            return Edge.atZeroOf(binary.left());
        }
        return Stream.empty();
    }
}
