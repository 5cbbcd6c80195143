package qlm.solver.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.eval.SampleGrid;
import qlm.potential.program.Landmark;
import qlm.solver.Problem;

/** All that is known of a problem before an energy is tried: its ends, its landmarks, its terrain, and its faults. */
public final class DomainAnalysis {
    /** Where d²U stays below this, a solution oscillates without end. */
    static final double CRITICAL = -0.25 * (1 + 1e-14);

    public final Problem problem;

    /** Whether only x > 0 is looked at, since the problem is even. */
    public final boolean halved;

    /** The ε at and above which nothing is bound. */
    public final double threshold;

    /** Whether infinitely many states lie below the threshold. */
    public final boolean endless;

    private final EffectivePotential potential;
    private final @Nullable Ripples ripples;
    private Boundary left;
    private Boundary right;
    private Landmarks landmarks;
    private PotentialProfile profile;
    private double bottom;
    private @Nullable Refusal fault;

    public DomainAnalysis(EffectivePotential potential) {
        this(potential, potential.evaluator().isEven());
    }

    /** For a caller that knows whether V is even. */
    public DomainAnalysis(EffectivePotential potential, boolean even) {
        this.potential = potential;
        this.problem = potential.problem();
        PotentialEvaluator evaluator = potential.evaluator();
        this.halved = even && problem.from() == -problem.to();
        this.left = halved ? Boundary.plain(Boundary.Kind.MIRROR, -1, 0) : endAt(problem.from(), -1);
        this.right = endAt(problem.to(), 1);
        this.threshold = potential.twoMass() * Math.min(left.limit(), right.limit());
        this.endless = threshold == Double.POSITIVE_INFINITY || hasLongTail(left) || hasLongTail(right);
        SampleGrid grid = new SampleGrid(left.position(), right.position());
        this.landmarks = new Landmarks(evaluator.landmarks(grid), left.position(), right.position());
        this.profile = new PotentialProfile(potential, grid, left.limit(), right.limit());
        judge();
        this.ripples = evaluator.oscillates() && fault == null ? new Ripples(potential, grid) : null;
        resolve(bottom, Double.NaN, Double.NaN);
    }

    private Boundary endAt(double position, int outward) {
        return Double.isFinite(position)
                ? Boundary.plain(Boundary.Kind.WALL, outward, position)
                : Boundary.open(outward, potential.evaluator().asymptote(outward));
    }

    private boolean hasLongTail(Boundary end) {
        boolean lowest = potential.twoMass() * end.limit() == threshold;
        return lowest && end.is(Asymptote.Kind.LEVEL) && end.tail(potential) < CRITICAL;
    }

    private void judge() {
        WellPosedness faults = new WellPosedness(potential, profile);
        left = faults.examine(left);
        right = faults.examine(right);
        fault = faults.first(left, right, landmarks);
        if (left.kind() != Boundary.Kind.SINGULAR && right.kind() != Boundary.Kind.SINGULAR) {
            profile.thin(threshold);
        }
        bottom = profile.bottom();
    }

    /**
     * Makes the profile follow V's periodic functions wherever they could reach below ε, and between {@code from} and
     * {@code to}. Returns whether it changed.
     */
    public boolean resolve(double epsilon, double from, double to) {
        if (ripples == null || !ripples.refine(epsilon, from, to)) {
            return false;
        }
        List<Landmark> found = potential.evaluator().landmarks(ripples.grid());
        landmarks = new Landmarks(found, left.position(), right.position());
        profile = new PotentialProfile(potential, ripples.grid(), left.limit(), right.limit());
        judge();
        return true;
    }

    /** Whether the profile shows every place where W < ε. It may not, if V has too many periods. */
    public boolean isCompleteAt(double epsilon) {
        return ripples == null || ripples.areResolvedAt(epsilon);
    }

    /** In double precision, and measured from 0, as is each ε and U here. */
    public EffectivePotential potential() {
        return potential;
    }

    public Boundary left() {
        return left;
    }

    public Boundary right() {
        return right;
    }

    /** The left end for -1, and the right one for 1. */
    public Boundary end(int outward) {
        return outward < 0 ? left : right;
    }

    /** The end through which a particle escapes first. */
    public Boundary lowerEnd() {
        return left.limit() < right.limit() ? left : right;
    }

    public Landmarks landmarks() {
        return landmarks;
    }

    public PotentialProfile profile() {
        return profile;
    }

    /** No state lies below this ε. */
    public double bottom() {
        return bottom;
    }

    /** Why the problem has no answer. */
    @Nullable
    public Refusal fault() {
        return fault;
    }

    /** Whether every problem between this one and the other is likely to have the same structure as both. */
    public boolean resembles(DomainAnalysis other) {
        return fault == null
                && other.fault == null
                && halved == other.halved
                && endless == other.endless
                && left.kind() == other.left.kind()
                && right.kind() == other.right.kind()
                && landmarks.resemble(other.landmarks);
    }
}
