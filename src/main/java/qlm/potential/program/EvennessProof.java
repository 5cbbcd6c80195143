package qlm.potential.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import qlm.potential.function.Elementary;
import qlm.potential.program.Step.Code;

/**
 * Proves V(-x) = V(x) for all values of the parameters, by bringing both to one normal form: sums and products are
 * flattened and sorted, and signs are pulled out. A proof is needed because sampling would miss a narrow odd part. What
 * escapes it is solved on the whole line, and loses only speed.
 *
 * <p>A form is a number that names a normalised expression; its negative names the negated expression.
 */
final class EvennessProof {
    /** Longer sums and products are not flattened further, so that repeated squaring cannot blow them up. */
    private static final int MAX_PARTS = 256;

    private final Step[] steps;
    private final Map<List<Object>, Integer> names = new HashMap<>();
    private final Map<Integer, List<Integer>> sums = new HashMap<>();
    private final Map<Integer, List<Integer>> products = new HashMap<>();

    private EvennessProof(Step[] steps) {
        this.steps = steps;
    }

    static boolean isEven(Step[] steps, int result) {
        EvennessProof symmetry = new EvennessProof(steps);
        return symmetry.forms(1)[result] == symmetry.forms(-1)[result];
    }

    private int[] forms(int direction) {
        int[] form = new int[steps.length];
        for (int i = 0; i < steps.length; i++) {
            Step step = steps[i];
            int a = form[step.a];
            int b = form[step.b];
            form[i] = switch (step.code) {
                case COORDINATE -> direction * name(step.code);
                case CONSTANT -> (step.number < 0 ? -1 : 1) * name(step.code, Math.abs(step.number));
                case PARAMETER -> name(step.code, step.number);
                case ADD -> sum(a, b);
                case SUBTRACT -> sum(a, -b);
                case MULTIPLY -> product(a, b);
                case DIVIDE -> product(a, Integer.signum(b) * name(step.code, Math.abs(b)));
                case POWER -> name(step.code, a, b);
                case CALL -> call(step.function(), a);
                case CURVE -> name(step.curve(), a);
                case CHOICE -> a > 0 ? name(step.code, a, b, form[step.c]) : name(step.code, -a, form[step.c], b);
            };
        }
        return form;
    }

    private int call(Elementary function, int argument) {
        return switch (function.parity()) {
            case EVEN -> name(function, Math.abs(argument));
            case ODD -> Integer.signum(argument) * name(function, Math.abs(argument));
            case NONE -> name(function, argument);
        };
    }

    private int sum(int left, int right) {
        TreeMap<Integer, Integer> multiples = new TreeMap<>();
        for (int side : new int[] {left, right}) {
            for (int term : parts(sums, side)) {
                int signed = Integer.signum(side) * term;
                multiples.put(Math.abs(term), multiples.getOrDefault(Math.abs(term), 0) + Integer.signum(signed));
            }
        }
        List<Integer> terms = new ArrayList<>();
        int sign = 0;
        for (Map.Entry<Integer, Integer> entry : multiples.entrySet()) {
            sign = sign == 0 ? Integer.signum(entry.getValue()) : sign;
            int term = sign * Integer.signum(entry.getValue()) * entry.getKey();
            terms.addAll(Collections.nCopies(Math.abs(entry.getValue()), term));
        }
        int form = name(Code.ADD, terms);
        sums.put(form, terms);
        return sign < 0 ? -form : form;
    }

    private int product(int left, int right) {
        List<Integer> factors = new ArrayList<>(parts(products, left));
        factors.addAll(parts(products, right));
        factors.removeAll(List.of(name(Code.CONSTANT, 1.0)));
        Collections.sort(factors);
        int sign = Integer.signum(left) * Integer.signum(right);
        if (factors.size() == 1) {
            return sign * factors.get(0);
        }
        int form = name(Code.MULTIPLY, factors);
        products.put(form, factors);
        return sign * form;
    }

    private static List<Integer> parts(Map<Integer, List<Integer>> known, int form) {
        List<Integer> parts = known.get(Math.abs(form));
        return parts == null || parts.size() > MAX_PARTS ? List.of(Math.abs(form)) : parts;
    }

    private int name(Object... description) {
        Integer known = names.putIfAbsent(List.of(description), names.size() + 1);
        return known == null ? names.size() : known;
    }
}
