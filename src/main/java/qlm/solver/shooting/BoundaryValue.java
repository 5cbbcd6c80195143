package qlm.solver.shooting;

import qlm.math.Series;
import qlm.solver.domain.EffectivePotential;

/**
 * Where a branch begins, and its logarithmic derivative y = χ'/χ there, along the branch.
 *
 * @param slope y, for the kinds where it is fixed; for {@link Kind#POWER}, the exponent that the domain analysis read at the wall
 * @param probe for {@link Kind#POWER}, the distance from the wall at which the exponent is read; 0 for the start itself
 * @param depth the action ∫√(-Q) between here and the well, which damps any error by e^(-2 depth)
 */
public record BoundaryValue(Kind kind, double position, double slope, double probe, double depth) {
    public enum Kind {
        /** At a wall or a mirror, where the condition is exact. */
        EXACT,
        /** So deep in a barrier that any decaying y will do. */
        DEEP,
        /** At a jump to a barrier so high that no panel fits into its skin. */
        CLIFF,
        /** Near a singular wall, where χ is a power of the distance. */
        POWER,
        /** Far out at the threshold energy, where χ is a power of |x|. */
        TAIL,
        /** The same where V still oscillates, so that the power is that of its mean. */
        MEAN_TAIL
    }

    /** The error of the phase at a deep start: the true one is somewhere in the first quadrant. */
    public static final double ANY_DECAYING_PHASE = 1.2;

    /** Within this of -1/4, d²U counts as exactly critical, since the root would magnify its rounding to 1e-8. */
    private static final double CRITICAL_BAND = 1e-15;

    public static BoundaryValue exact(double position, double slope) {
        return new BoundaryValue(Kind.EXACT, position, slope, 0, 0);
    }

    /** Whether the phase depends on the energy or the parameters. */
    boolean varies() {
        return kind == Kind.POWER || kind == Kind.TAIL;
    }

    /** y if the branch begins at {@code x} and runs in this direction. */
    public double slope(EffectivePotential potential, double x, int direction, double epsilon) {
        if (kind == Kind.TAIL) {
            return (exponent(x * x * (potential.u(x) - epsilon)) - 1) / Math.abs(x);
        }
        if (kind == Kind.POWER) {
            double wall = direction > 0
                    ? potential.problem().from()
                    : potential.problem().to();
            double offset = probe > 0 ? direction * probe : x - wall;
            double square = offset * offset;
            double exponent = wall == 0 ? exponent(square * (potential.u(offset) - epsilon)) : Double.NaN;
            // So near the wall, fast arithmetic may have cancelled: it is believed only where the domain analysis
            // agrees.
            if (wall != 0 || (probe > 0 && !(Math.abs(exponent - slope) <= 4 * Math.ulp(slope)))) {
                exponent = exponent(potential.strength(wall, offset) - square * epsilon);
            }
            return exponent / Math.abs(x - wall);
        }
        return slope;
    }

    /** The larger s with s(s - 1) = c: χ = dˢ solves χ'' = (c/d²) χ. */
    public static double exponent(double c) {
        return c + 0.25 < CRITICAL_BAND ? 0.5 : 0.5 + Math.sqrt(c + 0.25);
    }

    /** The phase in [0, π) with tan θ = scale/slope. */
    public static double phase(double slope, double scale) {
        return slope == Double.POSITIVE_INFINITY
                ? 0
                : slope >= 0 ? Series.atan(scale, slope) : Math.PI - Series.atan(scale, -slope);
    }
}
