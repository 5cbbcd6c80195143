package qlm.potential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import qlm.Internal;
import qlm.potential.program.FormulaCompiler;
import qlm.potential.program.Program;
import qlm.potential.syntax.Expression;

/**
 * A potential energy V(r) or V(x): a compiled formula, with values for its parameters. It is immutable. Compile it
 * once, and derive the points of a sweep from it with {@link #with} or {@link #withValues}, which are cheap.
 *
 * <p>The names {@code mass} and {@code l} are parameters too; left unset, they take the problem's values.
 */
public final class Potential {
    private final Expression tree;
    private final Program program;

    /** NaN where a parameter has no value yet. */
    private final double[] values;

    private Potential(Expression tree, Program program, double[] values) {
        this.tree = tree;
        this.program = program;
        this.values = values;
    }

    /**
     * Compiles a formula such as {@code -a/r + b*r}.
     *
     * @throws IllegalArgumentException if it is malformed, or uses both {@code r} and {@code x}
     */
    public static Potential parse(String formula) {
        return of(Formula.parse(formula));
    }

    /**
     * Compiles a parsed formula.
     *
     * @throws IllegalArgumentException if it uses both {@code r} and {@code x}
     */
    public static Potential of(Formula formula) {
        return compile(formula.tree());
    }

    @Internal
    public static Potential compile(Expression tree) {
        Program program = FormulaCompiler.compile(tree);
        double[] unset = new double[program.parameters.size()];
        Arrays.fill(unset, Double.NaN);
        return new Potential(tree, program, unset);
    }

    /** {@code "r"} for a radial potential, {@code "x"} for one on the line, and empty for a constant. */
    public Optional<String> coordinate() {
        return program.coordinate.isEmpty() ? Optional.empty() : Optional.of(program.coordinate);
    }

    /** The formula's other names, in order of first use. */
    public List<String> parameters() {
        return program.parameters;
    }

    /**
     * This potential with one parameter set.
     *
     * @throws IllegalArgumentException if the formula has no such parameter, or the value is NaN
     */
    public Potential with(String name, double value) {
        int index = program.parameters.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("the potential has no parameter " + name + "; it has " + parameters());
        }
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the parameter " + name + " must be a number, not NaN");
        }
        double[] changed = values.clone();
        changed[index] = value;
        return new Potential(tree, program, changed);
    }

    /**
     * This potential with every parameter set, in the order of {@link #parameters()}. NaN leaves one unset.
     *
     * @throws IllegalArgumentException if the number of values is wrong
     */
    public Potential withValues(double... newValues) {
        if (newValues.length != values.length) {
            throw new IllegalArgumentException("got " + newValues.length + " values for " + parameters());
        }
        return new Potential(tree, program, newValues.clone());
    }

    @Internal
    public Expression tree() {
        return tree;
    }

    @Internal
    public Program program() {
        return program;
    }

    /** The value of the parameter with this index in {@link #parameters()}; NaN if it has none yet. */
    @Internal
    public double value(int index) {
        return values[index];
    }
}
