package qlm.solver.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;

/**
 * What is known of a problem whatever the energy: its ends, its breakpoints, its profile and its faults. The last three
 * grow as shots find out more.
 */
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
    private final PotentialProfile profile;
    private final ForbiddenRegions forbidden = new ForbiddenRegions(this);
    private final @Nullable OscillatingTail leftTail;
    private final @Nullable OscillatingTail rightTail;
    private Boundary left;
    private Boundary right;
    private Breakpoints breakpoints;
    private double tooWideToCover = Double.POSITIVE_INFINITY;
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
        this.breakpoints = Breakpoints.of(evaluator.bounds(), left.position(), right.position())
                .withFirstPoles();
        SampleGrid grid = new SampleGrid(left.position(), right.position());
        grid.addLadders();
        breakpoints.list().forEach(grid::surround);
        this.profile = new PotentialProfile(potential, grid, left.limit(), right.limit());
        judge();
        if (left.kind() != Boundary.Kind.SINGULAR && right.kind() != Boundary.Kind.SINGULAR) {
            profile.thin(threshold);
            bottom = profile.bottom();
        }
        this.leftTail = fault == null ? OscillatingTail.of(potential, left, profile) : null;
        this.rightTail = fault == null ? OscillatingTail.of(potential, right, profile) : null;
        this.endless = threshold == Double.POSITIVE_INFINITY || hasLongTail(left) || hasLongTail(right);
    }

    private Boundary endAt(double position, int outward) {
        return Double.isFinite(position)
                ? Boundary.plain(Boundary.Kind.WALL, outward, position)
                : Boundary.open(outward, potential.evaluator().asymptote(outward));
    }

    private boolean hasLongTail(Boundary end) {
        boolean lowest = potential.twoMass() * end.limit() == threshold;
        return lowest && end.is(Asymptote.Kind.LEVEL) && tailStrength(end) < CRITICAL;
    }

    private double tailStrength(Boundary end) {
        OscillatingTail tail = oscillatingTail(end);
        return tail == null ? end.tail(potential) : tail.farStrength();
    }

    /** Null unless V still oscillates about its limit far out towards this end. */
    public @Nullable OscillatingTail oscillatingTail(Boundary end) {
        return end.outward() < 0 ? leftTail : rightTail;
    }

    private void judge() {
        WellPosedness faults = new WellPosedness(potential, profile);
        left = faults.examine(left);
        right = faults.examine(right);
        fault = faults.first(left, right, breakpoints);
        bottom = profile.bottom();
    }

    /** Gives the profile these places, in any order. Returns whether it has learnt anything. */
    public boolean learn(List<Double> places) {
        SampleGrid grid = new SampleGrid(left.position(), right.position());
        places.forEach(grid::add);
        return learn(grid);
    }

    private boolean learn(SampleGrid grid) {
        boolean learnt = profile.learn(grid.places());
        judge();
        return learnt;
    }

    /**
     * Finds all the breakpoints between two places. If they are too many, V is merely bounded where they are missing, which
     * serves where it is faint.
     */
    public Verdict cover(double from, double to, WorkBudget budget) {
        double width = Math.abs(to - from);
        Breakpoints more = width < tooWideToCover ? breakpoints.covering(from, to) : breakpoints;
        if (more == null) {
            tooWideToCover = width / 2;
            budget.spend(WorkBudget.PER_STATE / 4);
        }
        if (more == null || more == breakpoints) {
            return Verdict.PROVED;
        }
        breakpoints = more;
        budget.spend((20L + 2L * potential.evaluator().size()) * more.list().size());
        SampleGrid grid = new SampleGrid(left.position(), right.position());
        more.list().forEach(grid::surround);
        learn(grid);
        return Verdict.LEARNT;
    }

    /** What has been proved of the regions that shots leave out. */
    public ForbiddenRegions forbidden() {
        return forbidden;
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

    public Breakpoints breakpoints() {
        return breakpoints;
    }

    public PotentialProfile profile() {
        return profile;
    }

    /** The least W that is known. */
    public double bottom() {
        return bottom;
    }

    /** Why the problem has no answer. */
    @Nullable
    public Refusal fault() {
        return fault;
    }

    /** Whether both have answers, and ends of the same kinds. */
    public boolean resembles(DomainAnalysis other) {
        return fault == null
                && other.fault == null
                && halved == other.halved
                && endless == other.endless
                && left.kind() == other.left.kind()
                && right.kind() == other.right.kind();
    }
}
