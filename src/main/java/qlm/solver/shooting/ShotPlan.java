package qlm.solver.shooting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.OscillatingTail;
import qlm.solver.domain.PotentialProfile;

/** The plan of a shot at one energy: the wells, the barriers that can be skipped, and the two starts. */
final class ShotPlan {
    /** At the threshold, a tail ends where x²U has come this close to its limit, relative to its largest departure. */
    private static final double SETTLED = 1e-15;

    /** A strength above this belongs to a tail that is longer than 1/x². */
    private static final double LONG_TAIL = 1e100;

    /** Between the profile's places, this much is proved. */
    private static final double PROVED = 1e-8;

    /**
     * A stretch where W < ε.
     *
     * @param first the index in the profile of its first place
     * @param centre the place that halves its action, where the branches may be matched
     */
    record Well(int first, int last, double centre, double width, double action, double impulse) {}

    /**
     * The last place that matters towards one end, by its index in the profile. Beyond it x²(U - ε) is taken to stay within
     * the band round this strength; the band is NaN if nothing lies beyond.
     */
    record Reach(int index, double strength, double band) {}

    /** The middle of a barrier, given by the starts from which the wells on its left and right would be reached. */
    record Gap(BoundaryValue left, BoundaryValue right) {}

    final List<Well> wells = new ArrayList<>();

    /** Entry k lies between wells k and k + 1. */
    final List<@Nullable Gap> gaps = new ArrayList<>();

    /** Null if there is no well, or if the state would reach beyond the profile. */
    final @Nullable BoundaryValue left;

    final @Nullable BoundaryValue right;

    /** ∫√Q over all wells. */
    final double action;

    /** About the largest ∫Q over a well, which is what χ'/χ changes by across a weak one. */
    final double impulse;

    /** How far it reaches to the left and to the right. */
    final Reach leftReach;

    final Reach rightReach;

    private final DomainAnalysis domain;
    private final int tailBias;
    private final EffectivePotential potential;
    private final PotentialProfile profile;
    private final double epsilon;

    /** The mirror, if there is one, gives an even state if {@code even} is set. */
    ShotPlan(Integration setting, double epsilon, boolean even) {
        this.domain = setting.domain();
        this.tailBias = setting.tailBias();
        this.potential = setting.potential();
        this.profile = domain.profile();
        this.epsilon = epsilon;
        this.leftReach = reach(domain.left());
        this.rightReach = reach(domain.right());
        int first = leftReach.index();
        int last = rightReach.index();
        findWells(first, last);
        double total = 0;
        double strongest = 0;
        for (Well well : wells) {
            total += well.action();
            strongest = Math.max(strongest, well.impulse());
        }
        this.action = total;
        this.impulse = strongest;
        if (wells.isEmpty()) {
            this.left = null;
            this.right = null;
            return;
        }
        DomainTruncation truncation =
                new DomainTruncation(domain, epsilon, setting.precision().depth());
        for (int k = 0; k + 1 < wells.size(); k++) {
            gaps.add(gap(truncation, wells.get(k), wells.get(k + 1)));
        }
        this.left = start(truncation, domain.left(), wells.get(0), first, even);
        this.right = start(truncation, domain.right(), wells.get(wells.size() - 1), last, even);
    }

    private boolean isAtLimit(Boundary end) {
        return end.is(Asymptote.Kind.LEVEL)
                && epsilon >= 2 * potential.problem().mass() * end.limit();
    }

    private Reach reach(Boundary end) {
        int outer = end.outward() < 0 ? 0 : profile.size - 1;
        if (!isAtLimit(end)) {
            return new Reach(outer, 0, Double.NaN);
        }
        OscillatingTail oscillating = domain.oscillatingTail(end);
        double tail = oscillating == null ? end.tail(potential) : oscillating.strength();
        double largest = 0;
        for (int i = 0; i < profile.size && largest < 1; i++) {
            largest = Math.max(largest, profile.x[i] * profile.x[i] * Math.abs(profile.u[i] - epsilon));
        }
        double size = Math.min(1, largest) + Math.abs(tail);
        double swing = oscillating == null ? 0 : oscillating.amplitude() + Math.abs(tail - oscillating.farStrength());
        double nearest = oscillating == null ? 0 : Math.abs(oscillating.cutoff());
        if (!(Math.abs(tail) + swing < LONG_TAIL)) {
            return new Reach(outer, 0, Double.NaN);
        }
        int i = outer;
        for (int next = i - end.outward(); next > 0 && next < profile.size - 1; next -= end.outward()) {
            double x = profile.x[next];
            double excess = profile.u[next] - epsilon;
            boolean flat = Math.abs(excess) <= 2 * Math.ulp(epsilon) && x * x * Math.ulp(epsilon) > SETTLED;
            if (x * end.outward() <= nearest
                    || !(flat || Math.abs(x * x * excess - tail) <= SETTLED * size + 1.5 * swing)) {
                break;
            }
            i = next;
        }
        return new Reach(i, tail, i == outer ? Double.NaN : PROVED * size + 3 * swing);
    }

    private void findWells(int from, int to) {
        for (int i = from; i <= to; i++) {
            if (profile.w[i] < epsilon) {
                int first = i;
                while (i < to && profile.w[i + 1] < epsilon) {
                    i++;
                }
                wells.add(well(first, i, Math.max(first - 1, from), Math.min(i + 1, to)));
            }
        }
    }

    private Well well(int first, int last, int before, int after) {
        double[] running = new double[after - before + 1];
        double strength = 0;
        for (int i = before; i < after; i++) {
            double cellAction = profile.action(i, epsilon);
            running[i - before + 1] = running[i - before] + cellAction;
            strength += cellAction * cellAction / (profile.x[i + 1] - profile.x[i]);
        }
        double total = running[after - before];
        int cell = 0;
        while (cell + 2 < running.length && running[cell + 1] < total / 2) {
            cell++;
        }
        double centre = profile.x[first];
        if (total > 0) {
            double share = (total / 2 - running[cell]) / (running[cell + 1] - running[cell]);
            centre = profile.x[before + cell] + share * (profile.x[before + cell + 1] - profile.x[before + cell]);
        }
        centre = Math.max(profile.x[first], Math.min(profile.x[last], centre));
        // A branch needs some length, also where a faint well reaches to the end of the tail.
        boolean atLeftEnd = centre == profile.x[leftReach.index()] && !Double.isNaN(leftReach.band());
        boolean atRightEnd = centre == profile.x[rightReach.index()] && !Double.isNaN(rightReach.band());
        centre = atLeftEnd || atRightEnd
                ? (centre + profile.x[atLeftEnd ? Math.min(after, first + 1) : Math.max(before, last - 1)]) / 2
                : centre;
        return new Well(first, last, centre, profile.x[after] - profile.x[before], total, strength);
    }

    private static @Nullable Gap gap(DomainTruncation truncation, Well a, Well b) {
        BoundaryValue near = truncation.within(a.last(), b.first(), a.width());
        BoundaryValue far = near == null ? null : truncation.within(b.first(), a.last(), b.width());
        return near != null && far != null && near.position() < far.position() ? new Gap(near, far) : null;
    }

    private @Nullable BoundaryValue start(
            DomainTruncation truncation, Boundary end, Well well, int outermost, boolean even) {
        int edge = end.outward() < 0 ? well.first() : well.last();
        if (end.kind() == Boundary.Kind.SINGULAR) {
            return truncation.towards(end, edge, well.width());
        }
        BoundaryValue deep = truncation.within(edge, outermost, well.width());
        if (deep != null) {
            return deep;
        }
        if (end.kind() != Boundary.Kind.OPEN) {
            return BoundaryValue.exact(
                    end.position(), end.kind() == Boundary.Kind.MIRROR && even ? 0 : Double.POSITIVE_INFINITY);
        }
        OscillatingTail oscillating = isAtLimit(end) ? domain.oscillatingTail(end) : null;
        if (oscillating != null) {
            double slope = (BoundaryValue.exponent(oscillating.strength()) - 1) / Math.abs(profile.x[outermost])
                    + tailBias * oscillating.slopeDoubt();
            return Double.isFinite(slope)
                    ? new BoundaryValue(BoundaryValue.Kind.MEAN_TAIL, profile.x[outermost], slope, 0, 0)
                    : null;
        }
        // Where the limit is not 0, the profile has lost the tail to rounding, and extended precision has not.
        double farther = potential.isExtended() && end.limit() != 0 ? 0x1p16 : 1;
        return isAtLimit(end)
                ? new BoundaryValue(BoundaryValue.Kind.TAIL, farther * profile.x[outermost], 0, 0, truncation.action())
                : null;
    }
}
