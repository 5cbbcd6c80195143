package qlm.potential.syntax;

import static java.util.stream.Collectors.joining;

import qlm.Decimals;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;

/** Writes a parsed formula with the fewest brackets that read back as the same tree. Fingerprints depend on it. */
public final class CanonicalText {
    /** The grammar's rules, from the loosest to the tightest. */
    private enum Binding {
        SUM,
        PRODUCT,
        SIGNED,
        POWER,
        ATOM
    }

    private CanonicalText() {}

    public static String of(Expression node) {
        return write(node, Binding.SUM);
    }

    private static String write(Expression node, Binding needed) {
        if (node instanceof Constant constant) {
            String number = constant.value() == Math.PI ? "pi" : Decimals.text(constant.value());
            return constant.value() < 0 ? bracket(number, Binding.SIGNED, needed) : number;
        }
        if (node instanceof Name name) {
            return name.name();
        }
        if (node instanceof Negation negation) {
            return bracket("-" + write(negation.operand(), Binding.SIGNED), Binding.SIGNED, needed);
        }
        if (node instanceof Call call) {
            return call.function().written(of(call.argument()));
        }
        if (node instanceof Expression.Piecewise table) {
            return "table_" + table.curve().digest() + "(" + of(table.argument()) + ")";
        }
        if (node instanceof Expression.Query query) {
            return query.operands().stream().map(CanonicalText::of).collect(joining(", ", query.name() + "(", ")"));
        }
        if (node instanceof Choice choice) {
            return "if(" + of(choice.lesser()) + " < " + of(choice.greater()) + ", " + of(choice.then()) + ", "
                    + of(choice.otherwise()) + ")";
        }
        Binary binary = (Binary) node;
        return switch (binary.operator()) {
            case ADD -> bracket(infix(binary, Binding.SUM, " + ", Binding.PRODUCT), Binding.SUM, needed);
            case SUBTRACT -> bracket(infix(binary, Binding.SUM, " - ", Binding.PRODUCT), Binding.SUM, needed);
            case MULTIPLY -> bracket(infix(binary, Binding.PRODUCT, "*", Binding.SIGNED), Binding.PRODUCT, needed);
            case DIVIDE -> bracket(infix(binary, Binding.PRODUCT, "/", Binding.SIGNED), Binding.PRODUCT, needed);
            case POWER -> bracket(infix(binary, Binding.ATOM, "^", Binding.SIGNED), Binding.POWER, needed);
            case MIN -> "min(" + infix(binary, Binding.SUM, ", ", Binding.SUM) + ")";
            case MAX -> "max(" + infix(binary, Binding.SUM, ", ", Binding.SUM) + ")";
        };
    }

    private static String infix(Binary binary, Binding left, String symbol, Binding right) {
        return write(binary.left(), left) + symbol + write(binary.right(), right);
    }

    private static String bracket(String text, Binding actual, Binding needed) {
        return actual.compareTo(needed) < 0 ? "(" + text + ")" : text;
    }
}
