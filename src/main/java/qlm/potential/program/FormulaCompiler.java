package qlm.potential.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.program.Step.Code;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Trees;

/**
 * Turns a syntax tree into a list of steps in which equal parts stand once. On the way, whole powers become products,
 * {@code 1 - exp(u)} becomes {@code -expm1(u)}, which keeps its digits near u = 0, {@code min} and {@code max} become
 * choices, and a function that is made of others, such as {@code tan}, gives way to those.
 */
public final class FormulaCompiler {
    /** Whole powers up to this are multiplied out; each squaring doubles the error that came before it. */
    private static final int MAX_WHOLE_POWER = 64;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> indices = new HashMap<>();
    private final IdentityHashMap<Expression, Integer> emitted = new IdentityHashMap<>();
    private final List<String> parameters = new ArrayList<>();
    private String coordinate = "";

    private FormulaCompiler() {
        add(Step.leaf(Code.COORDINATE, 0));
    }

    public static Program compile(Expression tree) {
        FormulaCompiler compiler = new FormulaCompiler();
        for (Expression part : Trees.parts(tree)) {
            if (part instanceof Expression.Name name) {
                compiler.declare(name.name());
            }
        }
        int result = compiler.emit(Trees.expanded(tree));
        return new Program(compiler.steps, result, compiler.parameters, compiler.coordinate);
    }

    private void declare(String name) {
        if (!name.equals("r") && !name.equals("x")) {
            if (!parameters.contains(name)) {
                parameters.add(name);
            }
        } else if (coordinate.isEmpty() || coordinate.equals(name)) {
            coordinate = name;
        } else {
            throw new IllegalArgumentException(
                    "the potential uses both r and x: use r for a radial problem, or x for one on the line");
        }
    }

    private int emit(Expression tree) {
        Integer index = emitted.get(tree);
        if (index == null) {
            index = translate(tree);
            emitted.put(tree, index);
        }
        return index;
    }

    private int translate(Expression tree) {
        if (tree instanceof Expression.Constant constant) {
            return constant(constant.value());
        } else if (tree instanceof Expression.Name name) {
            int index = parameters.indexOf(name.name());
            return index < 0 ? Program.COORDINATE : add(Step.leaf(Code.PARAMETER, index));
        } else if (tree instanceof Expression.Negation negation) {
            return negate(emit(negation.operand()));
        } else if (tree instanceof Expression.Binary binary) {
            return binary(binary.operator(), emit(binary.left()), emit(binary.right()));
        } else if (tree instanceof Expression.Call call) {
            return call(call.function(), emit(call.argument()));
        } else if (tree instanceof Expression.Piecewise piecewise) {
            return add(Step.curve(piecewise.curve(), emit(piecewise.argument())));
        } else if (tree instanceof Expression.Query query) {
            throw new IllegalArgumentException(query.name() + "(...) cannot be part of a potential or an observable");
        }
        Expression.Choice choice = (Expression.Choice) tree;
        return choose(choice, () -> emit(choice.then()), () -> emit(choice.otherwise()));
    }

    /** A test of another choice's outcome, which is what {@code and} and {@code or} give, becomes nested choices. */
    private int choose(Expression.Choice choice, IntSupplier then, IntSupplier otherwise) {
        if (choice.lesser().equals(new Expression.Constant(0))
                && choice.greater() instanceof Expression.Choice
                && hasFixedOutcomes(choice.greater())) {
            return ifPositive(choice.greater(), then.getAsInt(), otherwise.getAsInt());
        }
        return choice(emit(choice.lesser()), emit(choice.greater()), then.getAsInt(), otherwise.getAsInt());
    }

    private int ifPositive(Expression outcome, int then, int otherwise) {
        if (outcome instanceof Expression.Choice inner) {
            return choose(
                    inner,
                    () -> ifPositive(inner.then(), then, otherwise),
                    () -> ifPositive(inner.otherwise(), then, otherwise));
        }
        return ((Expression.Constant) outcome).value() > 0 ? then : otherwise;
    }

    private static boolean hasFixedOutcomes(Expression tree) {
        return tree instanceof Expression.Choice choice
                ? hasFixedOutcomes(choice.then()) && hasFixedOutcomes(choice.otherwise())
                : tree instanceof Expression.Constant;
    }

    private int binary(BinaryOperation operator, int left, int right) {
        return switch (operator) {
            case ADD -> sum(left, right);
            case SUBTRACT -> difference(left, right);
            case MULTIPLY -> product(left, right);
            case DIVIDE -> quotient(left, right);
            case POWER -> power(left, right);
            case MIN -> choice(left, right, left, right);
            case MAX -> choice(left, right, right, left);
        };
    }

    private int sum(int left, int right) {
        if (isConstant(left, -1) && isExp(right)) {
            return difference(right, constant(1));
        }
        return add(Step.of(Code.ADD, left, right));
    }

    private int difference(int left, int right) {
        if (isExp(left) && isConstant(right, 1)) {
            return call(Elementary.EXPM1, steps.get(left).a);
        }
        if (isConstant(left, 1) && isExp(right)) {
            return negate(difference(right, left));
        }
        return add(Step.of(Code.SUBTRACT, left, right));
    }

    private int product(int left, int right) {
        return add(Step.of(Code.MULTIPLY, left, right));
    }

    private int quotient(int left, int right) {
        return add(Step.of(Code.DIVIDE, left, right));
    }

    private int negate(int operand) {
        Step step = steps.get(operand);
        return step.code == Code.CONSTANT ? constant(-step.number) : product(constant(-1), operand);
    }

    private int power(int base, int exponent) {
        Step step = steps.get(exponent);
        double p = step.number;
        if (step.code != Code.CONSTANT || p == 0 || Math.abs(p) > MAX_WHOLE_POWER || 2 * p != Math.rint(2 * p)) {
            return add(Step.of(Code.POWER, base, exponent));
        }
        if (p < 0) {
            return quotient(constant(1), power(base, constant(-p)));
        }
        if (p != Math.rint(p)) {
            int root = call(Elementary.SQRT, base);
            return p < 1 ? root : product(wholePower(base, (int) p), root);
        }
        return wholePower(base, (int) p);
    }

    private int wholePower(int base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        int half = wholePower(base, exponent / 2);
        return exponent % 2 == 0 ? product(half, half) : product(product(half, half), base);
    }

    private int call(Elementary function, int argument) {
        return add(Step.call(function, argument));
    }

    private int choice(int lesser, int greater, int then, int otherwise) {
        return add(Step.of(Code.CHOICE, difference(lesser, greater), then, otherwise));
    }

    private int constant(double value) {
        return add(Step.leaf(Code.CONSTANT, value));
    }

    private boolean isConstant(int index, double value) {
        return steps.get(index).code == Code.CONSTANT && steps.get(index).number == value;
    }

    private boolean isExp(int index) {
        return steps.get(index).code == Code.CALL && steps.get(index).function() == Elementary.EXP;
    }

    private int add(Step step) {
        Integer known = indices.putIfAbsent(step, steps.size());
        if (known != null) {
            return known;
        }
        steps.add(step);
        return steps.size() - 1;
    }
}
