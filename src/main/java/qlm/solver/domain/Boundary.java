package qlm.solver.domain;

import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;

/**
 * One end of a problem's domain.
 *
 * @param outward -1 for the left end, 1 for the right
 * @param strength at a singular wall, the limit of d²U as the distance d goes to 0
 * @param probe at a singular wall, the distance at which {@code strength} was read
 * @param asymptote at an open end, what V does there
 */
public record Boundary(
        Kind kind,
        int outward,
        double position,
        double strength,
        double probe,
        @Nullable Asymptote asymptote) {
    public enum Kind {
        /** At infinity. */
        OPEN,
        /** A wall at which U is at worst like 1/d, so that a panel can start on it. */
        WALL,
        SINGULAR,
        /** x = 0 in an even problem. */
        MIRROR
    }

    static Boundary plain(Kind kind, int outward, double position) {
        return new Boundary(kind, outward, position, 0, 0, null);
    }

    static Boundary open(int outward, Asymptote asymptote) {
        return new Boundary(Kind.OPEN, outward, outward * Double.POSITIVE_INFINITY, 0, 0, asymptote);
    }

    /** The energy above which a particle escapes through this end. */
    public double limit() {
        return asymptote == null ? Double.POSITIVE_INFINITY : asymptote.limit();
    }

    public boolean is(Asymptote.Kind behaviour) {
        return asymptote != null && asymptote.kind() == behaviour;
    }

    /** The limit of x² (U - U(∞)). Below -1/4, infinitely many states lie under {@link #limit}. */
    public double tail(EffectivePotential potential) {
        return asymptote == null ? 0 : potential.twoMass() * asymptote.tail() + potential.centrifugal();
    }
}
