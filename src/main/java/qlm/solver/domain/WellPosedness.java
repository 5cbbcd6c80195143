package qlm.solver.domain;

import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.potential.eval.Asymptote;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;

/** Looks at a problem's ends and poles, and words the reasons why it may have no answer. */
public final class WellPosedness {
    /** A singularity's power is read from two distances in this ratio. */
    private static final double SPAN = 1024;

    /** A wall away from 0 is known only to a rounding, so U is read no nearer than this share of its position. */
    private static final double CLEARANCE = 0x1p-30;

    /** If the singularity proves to lie exactly on such a wall, its strength is read this near, in extended precision. */
    private static final double DEEP_PROBE = 0x1p-60;

    /** A quantity that grows by less than this over {@link #SPAN} has a limit. */
    private static final double STEADY = 1.01;

    private final EffectivePotential potential;
    private final PotentialProfile profile;
    private final String coordinate;
    private @Nullable Refusal atWall;

    WellPosedness(EffectivePotential potential, PotentialProfile profile) {
        this.potential = potential;
        this.profile = profile;
        this.coordinate = potential.problem().coordinate();
    }

    /** The end again, with a wall classed as plain or singular. */
    Boundary examine(Boundary end) {
        if (end.kind() == Boundary.Kind.OPEN || end.kind() == Boundary.Kind.MIRROR || profile.size == 0) {
            return end;
        }
        double wall = end.position();
        double width = profile.x[profile.size - 1] - profile.x[0];
        int near = sampleAt(end, CLEARANCE * Math.min(Math.abs(wall), 16 * width));
        double d = Math.abs(profile.x[near] - wall);
        int far = sampleAt(end, SPAN * d);
        double farD = Math.abs(profile.x[far] - wall);
        double strength = d * d * profile.u[near];
        double farStrength = farD * farD * profile.u[far];
        if (Math.abs(strength) / d <= STEADY * Math.abs(farStrength) / farD && Double.isFinite(strength)) {
            return Boundary.plain(Boundary.Kind.WALL, end.outward(), wall);
        }
        double pull = strength - (wall == 0 ? potential.centrifugal() : 0);
        double farPull = farStrength - (wall == 0 ? potential.centrifugal() : 0);
        boolean steeper = pull < -1e-9 && farPull < 0 && pull < STEADY * farPull;
        double critical = wall == 0 ? DomainAnalysis.CRITICAL : DomainAnalysis.CRITICAL * (1 + 1e-5);
        if (steeper || (strength < critical && strength < farStrength / STEADY)) {
            atWall = Refusal.invalid("fall to the centre: towards " + place(wall) + ", V drops faster than -1/(8 m d²)"
                    + " at a distance d, so there is no lowest state. Soften V there, or keep a wall away from it with"
                    + " `interval`");
        }
        double probe = DEEP_PROBE * Math.abs(wall);
        double deep = wall == 0 ? Double.NaN : potential.strength(wall, -end.outward() * probe);
        boolean fading = Math.abs(deep) < Math.abs(strength) && Math.abs(strength) < Math.abs(farStrength) / STEADY;
        boolean onWall = fading || Math.abs(deep - strength) < 0.1 * Math.abs(strength);
        return new Boundary(
                Boundary.Kind.SINGULAR, end.outward(), wall, onWall ? deep : strength, onWall ? probe : d, null);
    }

    /** The index of the nearest place that is at least this far from the wall. */
    private int sampleAt(Boundary wall, double distance) {
        int index = profile.indexOf(wall.position() - wall.outward() * distance);
        return Math.max(0, Math.min(profile.size - 1, wall.outward() < 0 ? index : index - 1));
    }

    /** The plainest of the problem's faults. */
    @Nullable
    Refusal first(Boundary left, Boundary right, Breakpoints breakpoints) {
        if (!Double.isNaN(profile.undefinedAt) || profile.size < 2) {
            String where = profile.size < 2 ? "anywhere" : "at " + place(undefinedPlace(breakpoints));
            return Refusal.invalid("V is not a number " + where
                    + ". Check the formula, or use `interval` to keep to where it is defined");
        }
        for (Boundary end : new Boundary[] {right, left}) {
            Refusal refusal = atInfinity(end);
            if (refusal != null) {
                return refusal;
            }
        }
        for (Breakpoint breakpoint : breakpoints.list()) {
            if (breakpoint.isPole() && isImpassable(breakpoint.position(), left, right)) {
                return Refusal.invalid("V is infinite at " + place(breakpoint.position())
                        + ", too steeply for a state to" + " pass. Use `interval` to put a wall there, or soften V");
            }
        }
        if (atWall == null && !Double.isFinite(profile.bottom())) {
            return Refusal.invalid("V is infinite, or too large to compute with. Check the formula and its parameters");
        }
        return atWall;
    }

    /** A place beside which V is undefined that means something to the user: a break rather than a sample. */
    private double undefinedPlace(Breakpoints breakpoints) {
        for (Breakpoint breakpoint : breakpoints.list()) {
            for (double side : new double[] {-0.5, 0.5, -0.01, 0.01}) {
                double place = breakpoint.position() + side * Math.max(Math.abs(breakpoint.position()), 1);
                boolean inside = place > potential.problem().from()
                        && place < potential.problem().to();
                if (inside && potential.evaluator().carefulValue(place, 0).isUndefined()) {
                    return place;
                }
            }
        }
        return profile.undefinedAt;
    }

    private @Nullable Refusal atInfinity(Boundary end) {
        if (end.is(Asymptote.Kind.FALLING)) {
            return Refusal.invalid("V is unbounded below " + towards(end)
                    + ", so there is no lowest state. Use `interval` to put a wall around the well");
        }
        if (end.is(Asymptote.Kind.UNDEFINED)) {
            return Refusal.invalid(
                    "V is not a number " + towards(end) + ". Use `interval` to keep to where it is defined");
        }
        if (end.is(Asymptote.Kind.UNSETTLED) && end.limit() == Double.NEGATIVE_INFINITY) {
            return Refusal.invalid("V has no limit or lower bound " + towards(end) + ". Use `interval` to put walls");
        }
        return null;
    }

    /** Whether V is not integrable at a pole inside the domain: d·|V| does not vanish with the distance d. */
    private boolean isImpassable(double pole, Boundary left, Boundary right) {
        double near = pole == 0 ? 0x1p-90 : CLEARANCE * Math.abs(pole) / SPAN;
        boolean atLeftWall = left.kind() != Boundary.Kind.MIRROR && pole - left.position() < near;
        if (atLeftWall || right.position() - pole < near) {
            return false;
        }
        for (int side = -1; side <= 1; side += 2) {
            var inner = potential.evaluator().carefulValue(pole, side * near);
            var outer = potential.evaluator().carefulValue(pole, side * near * SPAN);
            double size = Math.abs(inner.value()) - inner.error();
            boolean wall = Double.isInfinite(outer.value());
            if (!wall && size > 0 && STEADY * size >= SPAN * (Math.abs(outer.value()) + outer.error())) {
                return true;
            }
        }
        return false;
    }

    private String place(double position) {
        return coordinate + " = " + Decimals.text(position, 6);
    }

    private String towards(Boundary end) {
        return towards(end, potential.problem());
    }

    public static String towards(Boundary end, Problem problem) {
        return "as " + problem.coordinate() + " goes to " + (end.outward() < 0 ? "-inf" : "inf");
    }
}
