package qlm.solver.shooting;

import static qlm.math.Rounding.ROUNDING;

import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.PotentialProfile;

/** Walks out of a well into a barrier, until what lies beyond cannot matter: that is where a branch starts. */
public final class DomainTruncation {
    /** A cell is halved while κ = √(-Q) changes by more than this over its width. */
    private static final double UNEVEN = 2;

    private static final int MAX_HALVINGS = 120;

    /** κ is capped at this, which leaves its square a number. */
    private static final double STEEPEST = 1e150;

    /** A skin thinner than this share of its position would put a panel's nodes within a few ulps of the jump. */
    private static final double THINNEST_SKIN = 0x1p-42;

    private final EffectivePotential potential;
    private final DomainAnalysis domain;
    private final PotentialProfile profile;
    private final double epsilon;
    private final double depth;

    // The walk in progress.
    private boolean langer;
    private double action;
    private double kappa;

    public DomainTruncation(DomainAnalysis domain, double epsilon, double depth) {
        this.potential = domain.potential();
        this.domain = domain;
        this.profile = domain.profile();
        this.epsilon = epsilon;
        this.depth = depth;
    }

    /** A start between the profile's places {@code first} and {@code last}, or null if the barrier is too thin. */
    @Nullable
    public BoundaryValue within(int first, int last, double wellWidth) {
        langer = false;
        action = 0;
        int step = last > first ? 1 : -1;
        for (int i = first; i != last; i += step) {
            BoundaryValue deep = acrossCell(i, i + step, wellWidth);
            if (deep != null) {
                return deep;
            }
        }
        return null;
    }

    /** The action that the last walk gathered. */
    double action() {
        return action;
    }

    /** The start on the way from place {@code first} to a singular wall. */
    public BoundaryValue towards(Boundary wall, int first, double wellWidth) {
        langer = true;
        action = 0;
        double[] errors = exponentErrors(wall, first);
        double allowed = Series.exp(-2 * depth);
        int last = wall.outward() < 0 ? 0 : profile.size - 1;
        int i = first;
        for (;
                i != last && (profile.w[i] < epsilon || errors[Math.abs(i - last)] * Series.exp(-2 * action) > allowed);
                i += wall.outward()) {
            BoundaryValue deep = acrossCell(i, i + wall.outward(), wellWidth);
            if (deep != null) {
                return deep;
            }
        }
        // Where d²U is far from its limit, as in a hard core, its local value is the better guide.
        double probe = Math.abs(strength(wall, i) - wall.strength()) < 1 ? wall.probe() : 0;
        return new BoundaryValue(
                BoundaryValue.Kind.POWER, profile.x[i], BoundaryValue.exponent(wall.strength()), probe, action);
    }

    /** A bound on the error of the phase of a {@link BoundaryValue.Kind#POWER} start at this place, with this χ'/χ. */
    public double powerError(Boundary wall, BoundaryValue start, double place, double slope) {
        int i = Math.max(0, Math.min(profile.size - 1, profile.indexOf(place) - (wall.outward() < 0 ? 0 : 1)));
        double[] errors = exponentErrors(wall, i);
        double miss = Math.abs(slope * Math.abs(place - wall.position()) - BoundaryValue.exponent(wall.strength()));
        // A local exponent is within a radian of the truth. One that was misread at the wall may be anything.
        return errors[errors.length - 1] + (start.probe() == 0 ? Math.min(1, miss) : miss);
    }

    /** The largest departure of d²(U - ε) from its limit that the profile shows, from the wall to this place. */
    double largestDeparture(Boundary wall, double place) {
        double largest = 0;
        for (int i = wall.outward() < 0 ? 0 : profile.size - 1; i >= 0 && i < profile.size; i -= wall.outward()) {
            largest = Math.max(largest, departure(wall, i));
            if ((profile.x[i] - place) * wall.outward() <= 0) {
                break;
            }
        }
        return largest;
    }

    private double strength(Boundary wall, int i) {
        double d = profile.x[i] - wall.position();
        return d * d * (profile.u[i] - epsilon);
    }

    /**
     * By how much dχ'/χ may differ from the exponent s, at each place from the wall to {@code until}. In t = ln d the
     * difference Δ obeys Δ' = Δc - (2s - 1)Δ, where Δc is the departure of d²(U - ε) from its limit.
     */
    private double[] exponentErrors(Boundary wall, int until) {
        int nearest = wall.outward() < 0 ? 0 : profile.size - 1;
        double[] errors = new double[Math.abs(until - nearest) + 1];
        // Nearer than the profile goes, nothing is known but how fast d²U was still changing.
        int beside = nearest - wall.outward() * Math.min(2, errors.length - 1);
        double error = Math.min(1, 2 * Math.max(departure(wall, nearest), departure(wall, beside)));
        double lastD = Math.abs(profile.x[nearest] - wall.position());
        double lastDeparture = 0;
        for (int k = 0, i = nearest; k < errors.length; k++, i -= wall.outward()) {
            double d = Math.abs(profile.x[i] - wall.position());
            double c = strength(wall, i);
            double departure = departure(wall, i);
            double t = 2 * (d - lastD) / (d + lastD); // at most ln(d/lastD), and within 15% of it
            double decay = c > -0.25 ? 2 * Math.sqrt(Math.min(c + 0.25, 1e4)) * t : 0;
            error = error / (1 + decay * (1 + decay / 2)) + 1.2 * t * Math.max(departure, lastDeparture);
            error = departure < 1 ? Math.min(1, error) : 1;
            errors[k] = error;
            lastD = d;
            lastDeparture = departure;
        }
        return errors;
    }

    /** |Δc| beyond rounding. */
    private double departure(Boundary wall, int i) {
        double c = strength(wall, i);
        double departure = Math.abs(c - wall.strength()) - 16 * ROUNDING * Math.abs(c);
        return departure < STEEPEST ? Math.max(0, departure) : STEEPEST;
    }

    private @Nullable BoundaryValue acrossCell(int from, int to, double wellWidth) {
        double[] values = langer ? profile.w : profile.u;
        if (values[from] <= epsilon && values[to] <= epsilon) {
            return null;
        }
        double place = across(profile.x[from], kappa(values[from]), profile.x[to], kappa(values[to]), 0);
        if (Double.isNaN(place)) {
            return null;
        }
        int outward = to - from;
        double skin = THINNEST_SKIN * Math.max(Math.abs(place), wellWidth);
        double cliff = domain.breakpoints().next(place + outward * skin, place - outward * skin);
        if (cliff != place - outward * skin
                && kappa * skin > 1
                && !domain.breakpoints().isPole(cliff)) {
            return new BoundaryValue(
                    BoundaryValue.Kind.CLIFF, cliff, Math.max(kappa, kappa(potential.u(cliff + outward * skin))), 0, 0);
        }
        double d = Math.abs(place - (outward < 0 ? domain.left() : domain.right()).position());
        return new BoundaryValue(BoundaryValue.Kind.DEEP, place, langer ? kappa + 0.5 / d : kappa, 0, depth);
    }

    private double kappa(double value) {
        return value > epsilon ? Math.min(STEEPEST, Math.sqrt(value - epsilon)) : 0;
    }

    /** Adds the action from a to b, and returns the place where it reaches the depth, or NaN. */
    private double across(double a, double kappaA, double b, double kappaB, int halvings) {
        double h = Math.abs(b - a);
        double middle = a + (b - a) / 2;
        if (Math.abs(kappaB - kappaA) * h > UNEVEN && halvings < MAX_HALVINGS && middle != a && middle != b) {
            double kappaMiddle = kappa(potential.u(middle) + (langer ? profile.langer(middle) : 0));
            double place = across(a, kappaA, middle, kappaMiddle, halvings + 1);
            return Double.isNaN(place) ? across(middle, kappaMiddle, b, kappaB, halvings + 1) : place;
        }
        double needed = depth - action;
        if ((kappaA + kappaB) / 2 * h < needed) {
            action += (kappaA + kappaB) / 2 * h;
            return Double.NaN;
        }
        kappa = Math.sqrt(Math.max(0, kappaA * kappaA + 2 * needed * (kappaB - kappaA) / h));
        kappa = Math.min(kappa, Math.max(kappaA, kappaB));
        return a + (b - a) * Math.min(1, 2 * needed / ((kappaA + kappa) * h));
    }
}
