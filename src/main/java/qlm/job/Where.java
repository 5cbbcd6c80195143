package qlm.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import qlm.potential.Formula;

/** The key {@code where}: a condition on a point's values, l and n, which the states that get a row must meet. */
public final class Where {
    private final Formula condition;
    private final ToDoubleFunction<double[]> truth;
    private final boolean usesL;
    private final boolean usesN;

    /** The condition is 1 where it holds. */
    public Where(Formula condition, List<String> gridNames) {
        List<String> names = new ArrayList<>(gridNames);
        names.addAll(List.of("l", "n"));
        this.condition = condition;
        this.truth = condition.over(names);
        this.usesL = condition.names().contains("l");
        this.usesN = condition.names().contains("n");
    }

    public boolean keeps(double[] values, int l, int n) {
        double[] arguments = Arrays.copyOf(values, values.length + 2);
        arguments[values.length] = l;
        arguments[values.length + 1] = n;
        return truth.applyAsDouble(arguments) == 1;
    }

    /** False only if no n is kept. */
    public boolean mayKeep(double[] values, int l) {
        return usesN || keeps(values, l, 1);
    }

    public List<String> names() {
        return condition.names();
    }

    boolean usesL() {
        return usesL;
    }

    boolean usesN() {
        return usesN;
    }

    String canonical() {
        return condition.canonical();
    }
}
