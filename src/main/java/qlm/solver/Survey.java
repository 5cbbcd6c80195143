package qlm.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.Asymptote;
import qlm.potential.Grid;
import qlm.potential.Landmark;
import qlm.potential.Sampler;

/** All that is known of a problem before an energy is tried: its ends, its landmarks, its terrain, and its faults. */
final class Survey {
    /** Where d²U stays below this, a solution oscillates without end. */
    static final double CRITICAL = -0.25 * (1 + 1e-14);

    final Problem problem;

    /** Whether only x > 0 is looked at, since the problem is even. */
    final boolean halved;

    /** The ε at and above which nothing is bound. */
    final double threshold;

    /** Whether infinitely many states lie below the threshold. */
    final boolean endless;

    private final Equation equation;
    private final @Nullable Ripples ripples;
    private End left;
    private End right;
    private Landmarks landmarks;
    private Terrain terrain;
    private double bottom;
    private @Nullable Refusal fault;

    /** Surveys the equation's present problem. Later calls need the equation to be at that problem again. */
    Survey(Equation equation) {
        this(equation, equation.sampler().isEven());
    }

    /** As above, for a caller that knows whether V is even. */
    Survey(Equation equation, boolean even) {
        this.equation = equation;
        this.problem = equation.problem();
        Sampler sampler = equation.sampler();
        this.halved = even && problem.from() == -problem.to();
        this.left = halved ? End.plain(End.Kind.MIRROR, -1, 0) : endAt(problem.from(), -1);
        this.right = endAt(problem.to(), 1);
        this.threshold = equation.twoMass() * Math.min(left.limit(), right.limit());
        this.endless = threshold == Double.POSITIVE_INFINITY || hasLongTail(left) || hasLongTail(right);
        Grid grid = new Grid(left.position(), right.position());
        this.landmarks = new Landmarks(sampler.landmarks(grid), left.position(), right.position());
        this.terrain = new Terrain(equation, grid, left.limit(), right.limit());
        judge();
        this.ripples = sampler.oscillates() && fault == null ? new Ripples(equation, grid) : null;
        resolve(bottom, Double.NaN, Double.NaN);
    }

    private End endAt(double position, int outward) {
        return Double.isFinite(position)
                ? End.plain(End.Kind.WALL, outward, position)
                : End.open(outward, equation.sampler().asymptote(outward));
    }

    private boolean hasLongTail(End end) {
        boolean lowest = equation.twoMass() * end.limit() == threshold;
        return lowest && end.is(Asymptote.Kind.LEVEL) && end.tail(equation) < CRITICAL;
    }

    private void judge() {
        Faults faults = new Faults(equation, terrain);
        left = faults.examine(left);
        right = faults.examine(right);
        fault = faults.first(left, right, landmarks);
        if (left.kind() != End.Kind.SINGULAR && right.kind() != End.Kind.SINGULAR) {
            terrain.thin(threshold);
        }
        bottom = terrain.bottom();
    }

    /**
     * Makes the terrain follow V's periodic functions wherever they could reach below ε, and between {@code from} and
     * {@code to}. Returns whether it changed.
     */
    boolean resolve(double epsilon, double from, double to) {
        if (ripples == null || !ripples.refine(epsilon, from, to)) {
            return false;
        }
        List<Landmark> found = equation.sampler().landmarks(ripples.grid());
        landmarks = new Landmarks(found, left.position(), right.position());
        terrain = new Terrain(equation, ripples.grid(), left.limit(), right.limit());
        judge();
        return true;
    }

    /** Whether the terrain shows every place where W < ε. It may not, if V has too many periods. */
    boolean isCompleteAt(double epsilon) {
        return ripples == null || ripples.areResolvedAt(epsilon);
    }

    End left() {
        return left;
    }

    End right() {
        return right;
    }

    /** The end through which a particle escapes first. */
    End lowerEnd() {
        return left.limit() < right.limit() ? left : right;
    }

    Landmarks landmarks() {
        return landmarks;
    }

    Terrain terrain() {
        return terrain;
    }

    /** No state lies below this ε. */
    double bottom() {
        return bottom;
    }

    /** Why the problem has no answer. */
    @Nullable
    Refusal fault() {
        return fault;
    }

    /** Whether every problem between this one and the other is likely to have the same structure as both. */
    boolean resembles(Survey other) {
        return fault == null
                && other.fault == null
                && halved == other.halved
                && endless == other.endless
                && left.kind() == other.left.kind()
                && right.kind() == other.right.kind()
                && landmarks.resemble(other.landmarks);
    }
}
