package qlm.solver.tuning;

import static qlm.potential.syntax.Differentiation.ONE;
import static qlm.potential.syntax.Differentiation.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.proof.SignProof;
import qlm.potential.syntax.Differentiation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Trees;
import qlm.potential.transform.Variation;

/**
 * Proves that every level moves one way as an unknown a grows, so that a range holds at most one value for an energy. That
 * is so if all the terms of the Hellmann-Feynman theorem have one sign:
 *
 * <pre>
 * ∂V/∂a everywhere,   -dm/da,   d(left wall)/da,   -d(right wall)/da
 * </pre>
 *
 * <p>A jump that moves is taken as a mixture of its two sides, whose weight changes at any rate of the right sign. If a is
 * only a positive factor of V, then a dE/da = E - ⟨T⟩ whatever V's sign, so a level can only fall through an energy of 0
 * or less, or through the threshold.
 */
public final class Monotony {
    private static final Name MASS = new Name("mass");

    /** No formula can spell these names. */
    private static final String WEIGHT = "weight ";

    private static final Name SHARPNESS = new Name("any rate");
    private static final int MOST_JUMPS = 4;

    private final String unknown;

    /** Each must have the sign of dE/da. */
    private final List<Expression> terms = new ArrayList<>();

    /** Each must keep a sign, or V may have a step that moves unseen. */
    private final List<Expression> denominators = new ArrayList<>();

    private final boolean provable;
    private final boolean onlyFactor;

    public Monotony(Potential potential, Variation.Surroundings surroundings, String unknown) {
        this.unknown = unknown;
        Expression mass =
                surroundings.mass() == null ? MASS : surroundings.mass().tree();
        Differentiation plain = new Differentiation(Map.of(unknown, ONE));
        Expression v = Trees.expanded(Trees.replaced(potential.tree(), MASS, mass));
        List<Expression> others = List.of(
                Differentiation.negated(mass),
                wall(surroundings.from(), mass),
                Differentiation.negated(wall(surroundings.to(), mass)));
        this.onlyFactor = isFactor(v) && others.stream().noneMatch(this::uses);
        boolean followed = true;
        for (Expression part : others) {
            followed &= addRateOf(Trees.expanded(part), plain);
        }
        this.provable = addRateOf(v, plain) && followed;
    }

    private static Expression wall(@Nullable Formula end, Expression mass) {
        return end == null ? ZERO : Trees.replaced(end.tree(), MASS, mass);
    }

    private boolean uses(Expression tree) {
        return Trees.parts(tree).contains(new Name(unknown));
    }

    private boolean isFactor(Expression tree) {
        if (tree instanceof Expression.Negation negation) {
            return isFactor(negation.operand());
        }
        if (tree instanceof Binary binary) {
            boolean left = isFactor(binary.left());
            return switch (binary.operator()) {
                case ADD, SUBTRACT -> left && isFactor(binary.right());
                case DIVIDE -> left && !uses(binary.right());
                case MULTIPLY -> left ? !uses(binary.right()) : !uses(binary.left()) && isFactor(binary.right());
                default -> false;
            };
        }
        return tree.equals(new Name(unknown));
    }

    /** Returns whether each of the tree's jumps could be followed. */
    private boolean addRateOf(Expression given, Differentiation plain) {
        Map<String, Expression> rates = new HashMap<>(Map.of(unknown, ONE));
        Expression tree = given;
        for (Choice jump = movingJump(tree); jump != null; jump = movingJump(tree)) {
            Expression condition = new Binary(BinaryOperation.SUBTRACT, jump.lesser(), jump.greater());
            if (rates.size() > MOST_JUMPS || movingJump(condition) != null || !isContinuous(condition)) {
                return false;
            }
            Name weight = new Name(WEIGHT + rates.size());
            rates.put(weight.name(), new Binary(BinaryOperation.MULTIPLY, SHARPNESS, plain.of(condition)));
            Expression rise = new Binary(BinaryOperation.SUBTRACT, jump.otherwise(), jump.then());
            tree = Trees.replaced(
                    tree,
                    jump,
                    new Binary(BinaryOperation.ADD, jump.then(), new Binary(BinaryOperation.MULTIPLY, weight, rise)));
        }
        Expression rate = new Differentiation(rates).of(tree);
        if (!rate.equals(ZERO)) {
            terms.add(rate);
        }
        return isContinuous(tree);
    }

    private @Nullable Choice movingJump(Expression tree) {
        for (Expression part : Trees.parts(tree)) {
            if (part instanceof Choice choice && (uses(choice.lesser()) || uses(choice.greater()))) {
                return choice;
            }
        }
        return null;
    }

    /** Whether the tree is continuous in the unknown, given that the {@link #denominators} which it adds keep a sign. */
    private boolean isContinuous(Expression tree) {
        for (Expression part : Trees.parts(tree)) {
            boolean steps =
                    (part instanceof Expression.Call call && call.function().shape() == Elementary.Shape.STEPPED)
                            || (part instanceof Expression.Piecewise table
                                    && table.curve().hasJumps());
            if (steps && uses(part)) {
                return false;
            }
            if (part instanceof Binary binary) {
                Expression below = binary.operator() == BinaryOperation.DIVIDE
                        ? binary.right()
                        : binary.operator() == BinaryOperation.POWER
                                        && !(binary.right() instanceof Expression.Constant power && power.value() > 0)
                                ? binary.left()
                                : ZERO;
                if (uses(below) || movingWeight(below)) {
                    denominators.add(below);
                }
            }
        }
        return true;
    }

    private static boolean movingWeight(Expression tree) {
        return Trees.parts(tree).stream()
                .anyMatch(part -> part instanceof Name name && name.name().startsWith(WEIGHT));
    }

    /**
     * The {@link Family#direction} of all the problems in a box.
     *
     * @param box the range of each name, the unknown and l included
     * @param domain holds the problems' intervals
     * @param energy the highest target; NaN for the threshold
     * @param fixedThreshold whether the threshold is the same at both ends of the unknown's range
     */
    public int direction(Function<String, Enclosure> box, Enclosure domain, double energy, boolean fixedThreshold) {
        if (onlyFactor && box.apply(unknown).lo() >= 0 && !(energy > 0)) {
            return -1;
        }
        if (!provable || (Double.isNaN(energy) && !fixedThreshold)) {
            return 0;
        }
        SignProof proof = new SignProof(
                name -> name.startsWith(WEIGHT)
                        ? Enclosure.of(0, 1)
                        : name.equals(SHARPNESS.name()) ? Enclosure.of(0, Double.POSITIVE_INFINITY) : box.apply(name),
                domain);
        if (!denominators.stream().allMatch(it -> proof.holds(it, 1) || proof.holds(it, -1))) {
            return 0;
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            int wanted = sign;
            if (terms.stream().allMatch(term -> proof.holds(term, wanted))) {
                return sign;
            }
        }
        return 0;
    }
}
