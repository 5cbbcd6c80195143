package qlm.solver.shooting;

import static qlm.math.Rounding.ROUNDING;

import qlm.potential.proof.Inequality;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Verdict;
import qlm.solver.domain.WorkBudget;
import qlm.solver.spectral.Panels;

/** Proves, by the domain's {@link ForbiddenRegions}, that what a shot leaves out holds no well. */
public final class TruncationProof {
    /** Between the profile's places, d²(U - ε) may depart from its limit by this many times as much as at them. */
    private static final double BAND = 2;

    private final DomainAnalysis domain;
    private final double epsilon;
    private final WorkBudget budget;

    public TruncationProof(DomainAnalysis domain, double epsilon, WorkBudget budget) {
        this.domain = domain;
        this.epsilon = epsilon;
        this.budget = budget;
    }

    /** For a plan with both its starts, or with no well at all. */
    Verdict of(ShotPlan plan) {
        double from = limitOf(domain.left(), plan.leftReach);
        double to = limitOf(domain.right(), plan.rightReach);
        Verdict verdict = ofTail(domain.left(), plan.leftReach).and(() -> ofTail(domain.right(), plan.rightReach));
        BoundaryValue left = plan.left;
        BoundaryValue right = plan.right;
        if (left == null || right == null) {
            return verdict.and(() -> forbidden(from, to));
        }
        verdict = verdict.and(() -> beyond(left, from)).and(() -> beyond(right, to));
        for (ShotPlan.Gap gap : plan.gaps) {
            verdict = gap == null
                    ? verdict
                    : verdict.and(
                            () -> forbidden(gap.left().position(), gap.right().position()));
        }
        return verdict;
    }

    /** For a branch as it stands, under the threshold or outwards from a wall. */
    public Verdict of(Branch branch) {
        Panels panels = branch.panels;
        Boundary end = domain.end(-branch.direction);
        Verdict verdict = branch.start().kind() == BoundaryValue.Kind.EXACT
                ? Verdict.PROVED
                : forbidden(end.position(), panels.from[0]);
        if (branch.start().kind() == BoundaryValue.Kind.POWER) {
            verdict = verdict.and(() -> ofPowerLaw(end, panels.from[0]));
        }
        for (int p = 0; p < panels.count && verdict == Verdict.PROVED; p++) {
            verdict = panels.kind[p] == Panels.Kind.GAP ? forbidden(panels.from[p], panels.to[p]) : verdict;
        }
        return verdict;
    }

    /** From the end to a start. */
    public Verdict beyond(BoundaryValue start, double end) {
        return switch (start.kind()) {
            case DEEP, CLIFF, POWER -> forbidden(end, start.position());
            case EXACT, TAIL, MEAN_TAIL -> Verdict.PROVED;
        };
    }

    private double limitOf(Boundary end, ShotPlan.Reach reach) {
        return Double.isNaN(reach.band()) ? end.position() : domain.profile().x[reach.index()];
    }

    private Verdict ofTail(Boundary end, ShotPlan.Reach reach) {
        return Double.isNaN(reach.band())
                ? Verdict.PROVED
                : domain.forbidden()
                        .proveInverseSquare(
                                limitOf(end, reach),
                                end.position(),
                                epsilon,
                                new Inequality.InverseSquare(reach.strength(), 0),
                                reach.band(),
                                budget);
    }

    /** The error of a start at a singular wall was bounded from the profile, or else taken to be a whole radian. */
    private Verdict ofPowerLaw(Boundary wall, double start) {
        double departure = new DomainTruncation(domain, epsilon, 0).largestDeparture(wall, start);
        double band = BAND * departure + 256 * ROUNDING * (1 + Math.abs(wall.strength()));
        double nearest = domain.profile().x[wall.outward() < 0 ? 0 : domain.profile().size - 1];
        return departure >= 1
                ? Verdict.PROVED
                : domain.forbidden()
                        .proveInverseSquare(
                                nearest,
                                start,
                                epsilon,
                                new Inequality.InverseSquare(wall.strength(), wall.position()),
                                band,
                                budget);
    }

    private Verdict forbidden(double one, double other) {
        return domain.forbidden().prove(one, other, epsilon, budget);
    }
}
