package qlm.solver;

import qlm.Internal;
import qlm.potential.Potential;

/**
 * The equation {@code -χ''/(2m) + [V + l(l+1)/(2m r²)] χ = E χ} with ħ = 1, and the accuracy that is wanted. It is
 * immutable.
 *
 * <p>A potential in {@code r} is radial, on (0, ∞). Any other is on the whole line, and has no {@code l}.
 */
public final class Problem {
    private static final double DEFAULT_TOLERANCE = 1e-12;

    private final Potential potential;
    private final double mass;
    private final int l;
    private final boolean radial;
    private final double from;
    private final double to;
    private final double tolerance;

    private Problem(Potential potential, double mass, int l, boolean radial, double from, double to, double tolerance) {
        this.potential = potential;
        this.mass = mass;
        this.l = l;
        this.radial = radial;
        this.from = from;
        this.to = to;
        this.tolerance = tolerance;
    }

    /** The problem with this potential, mass 1, l = 0 and tolerance 1e-12. */
    public static Problem of(Potential potential) {
        boolean radial = isIn(potential, "r");
        double from = radial ? 0 : Double.NEGATIVE_INFINITY;
        return new Problem(potential, 1, 0, radial, from, Double.POSITIVE_INFINITY, DEFAULT_TOLERANCE);
    }

    private static boolean isIn(Potential potential, String coordinate) {
        return potential.coordinate().orElse("").equals(coordinate);
    }

    /**
     * This problem with another potential, usually the same formula with other parameters.
     *
     * @throws IllegalArgumentException if it is in the other coordinate
     */
    public Problem withPotential(Potential newPotential) {
        if (isIn(newPotential, radial ? "x" : "r")) {
            throw new IllegalArgumentException("the problem is in " + coordinate()
                    + " and the new potential is not: start a new problem with Problem.of");
        }
        return new Problem(newPotential, mass, l, radial, from, to, tolerance);
    }

    /**
     * This problem with another (reduced) mass.
     *
     * @throws IllegalArgumentException unless it is positive and finite
     */
    public Problem withMass(double newMass) {
        if (!(newMass > 0 && newMass < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the mass must be positive and finite, not " + newMass);
        }
        return new Problem(potential, newMass, l, radial, from, to, tolerance);
    }

    /**
     * This problem at another angular momentum. It makes a constant potential radial.
     *
     * @throws IllegalArgumentException if {@code newL} is negative, or the problem is on the line
     */
    public Problem withL(int newL) {
        if (newL < 0) {
            throw new IllegalArgumentException("l must be 0 or more, not " + newL);
        }
        boolean reachesBelowZero = from < 0 && (Double.isFinite(from) || Double.isFinite(to));
        if (isIn(potential, "x") || reachesBelowZero) {
            throw new IllegalArgumentException(
                    "a problem on the line has no l: write the potential in r to make it radial");
        }
        return new Problem(potential, mass, newL, true, Math.max(from, 0), to, tolerance);
    }

    /**
     * This problem between hard walls. Either end may be infinite.
     *
     * @throws IllegalArgumentException unless {@code left < right}, and {@code left >= 0} in a radial problem
     */
    public Problem withInterval(double left, double right) {
        if (!(left < right)) {
            throw new IllegalArgumentException("the interval from " + left + " to " + right + " is empty");
        }
        if (radial && left < 0) {
            throw new IllegalArgumentException("a radial interval cannot start at " + left + ": r is not negative");
        }
        return new Problem(potential, mass, l, radial, left + 0.0, right + 0.0, tolerance);
    }

    /**
     * This problem with another bound on the error, relative to the larger of |E| and the mean kinetic energy.
     *
     * @throws IllegalArgumentException unless it is between 0 and 1
     */
    public Problem withTolerance(double newTolerance) {
        if (!(newTolerance > 0 && newTolerance < 1)) {
            throw new IllegalArgumentException("the tolerance must be between 0 and 1, not " + newTolerance);
        }
        return new Problem(potential, mass, l, radial, from, to, newTolerance);
    }

    public Potential potential() {
        return potential;
    }

    public double mass() {
        return mass;
    }

    /** The angular momentum; 0 on the line. */
    public int l() {
        return l;
    }

    public boolean isRadial() {
        return radial;
    }

    /** The left wall, or -∞. */
    public double from() {
        return from;
    }

    /** The right wall, or ∞. */
    public double to() {
        return to;
    }

    public double tolerance() {
        return tolerance;
    }

    /** {@code r} or {@code x}. */
    @Internal
    public String coordinate() {
        return radial ? "r" : "x";
    }
}
