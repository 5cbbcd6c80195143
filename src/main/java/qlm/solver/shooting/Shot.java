package qlm.solver.shooting;

import qlm.math.Series;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.PhaseRescaling;

/** Two branches that meet: built at a trial energy by {@link #march}, and made into a state by {@link #polish}. */
public final class Shot {
    public enum Outcome {
        /** The branches are built, and the mismatch is known. */
        MATCHED,
        /** The energy is below every well. */
        NO_WELL,
        FAILED
    }

    /** A state's work is bounded by this many {@link #attempts}: a second or two. */
    public static final long MAX_ATTEMPTS = 2_000_000;

    /** A Newton step that moves the phase by more than this has left the reach of the linearisation. */
    private static final double LARGEST_CORRECTION = 1;

    /** A state is not settled while any phase moves more than this, however little weight it has there. */
    private static final double SETTLED = 1e-3;

    private static final int MAX_NEWTON_STEPS = 12;

    public final EffectivePotential equation;
    public final Branch left;
    public final Branch right;

    /** ε, measured from the origin of the last march's aim. */
    public double epsilon;

    private double origin;

    /** The two phases' sum less its target, and its derivative in ε, which is ∫χ² for amplitude 1 at the match. */
    public double mismatch;

    public double rate;

    /** What an error in the right branch's phase counts for in the mismatch. */
    public double rightWeight;

    /** After {@link #polish}: a bound on what the iteration left undone, in ε. */
    public double iterationError;

    /** Marches and Newton steps so far. */
    public int iterations;

    public final IterationLog steps = new IterationLog();

    public int wells;

    private final PruferIntegrator marcher;
    private final PhaseRescaling joint = new PhaseRescaling();

    /** The multiple of π that the phases must add up to. */
    private int target;

    public Shot(EffectivePotential equation, Kernel kernel) {
        OscillatoryPanel wave = new OscillatoryPanel(kernel);
        this.equation = equation;
        this.left = new Branch(1, kernel, wave);
        this.right = new Branch(-1, kernel, wave);
        this.marcher = new PruferIntegrator(equation, kernel, wave, left);
    }

    /** The work done so far, in panels tried. */
    public long attempts() {
        return marcher.attempts();
    }

    /**
     * What to march.
     *
     * @param n the state that is aimed at; in a halved problem, its parity chooses the mirror's condition
     * @param origin the ε from which the equation measures U
     */
    public record Aim(int n, Precision precision, double origin, long attemptLimit) {}

    /** Builds both branches through every well, and keeps them as far as the well where they come nearest to state n. */
    public Outcome march(DomainAnalysis survey, double trial, Aim aim) {
        ShotPlan layout = layOut(survey, trial, aim);
        if (!survey.isCompleteAt(trial)) {
            return Outcome.FAILED;
        }
        if (layout.left == null || layout.right == null) {
            return layout.wells.isEmpty() ? Outcome.NO_WELL : Outcome.FAILED;
        }
        steps.note(++iterations, Math.PI);
        origin = aim.origin();
        epsilon = trial - origin;
        target = survey.halved ? (aim.n() + 1) / 2 : aim.n();
        wells = layout.wells.size();
        int[] leftCounts = new int[wells];
        int[] rightCounts = new int[wells];
        marcher.begin(left, layout.left, layout, survey.landmarks(), aim.precision(), epsilon);
        if (!throughWells(left, layout, leftCounts, aim.attemptLimit())) {
            return Outcome.FAILED;
        }
        marcher.begin(right, layout.right, layout, survey.landmarks(), aim.precision(), epsilon);
        if (!throughWells(right, layout, rightCounts, aim.attemptLimit())) {
            return Outcome.FAILED;
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < wells && wells > 1; k++) {
            left.panels.count = leftCounts[k];
            right.panels.count = rightCounts[k];
            double miss = Math.abs(mismatch(left.panels.end[left.last()], right.panels.end[right.last()]));
            best = miss < least ? k : best;
            least = Math.min(least, miss);
        }
        left.panels.count = leftCounts[best];
        right.panels.count = rightCounts[best];
        link();
        steps.note(iterations, mismatch);
        return Double.isFinite(mismatch) && rate > 0 ? Outcome.MATCHED : Outcome.FAILED;
    }

    private ShotPlan layOut(DomainAnalysis survey, double trial, Aim aim) {
        boolean even = aim.n() % 2 == 1;
        survey.resolve(trial, Double.NaN, Double.NaN);
        ShotPlan layout = new ShotPlan(equation, survey, trial, aim.precision().depth(), even);
        if (layout.left != null
                && layout.right != null
                && survey.resolve(trial, layout.left.position(), layout.right.position())) {
            return new ShotPlan(equation, survey, trial, aim.precision().depth(), even);
        }
        return layout;
    }

    /** Notes in {@code counts} how many panels lead to each well's centre. */
    private boolean throughWells(Branch branch, ShotPlan layout, int[] counts, long attemptLimit) {
        boolean rightwards = branch.direction > 0;
        for (int passed = 0; passed < counts.length; passed++) {
            int k = rightwards ? passed : counts.length - 1 - passed;
            ShotPlan.Gap gap = passed == 0 ? null : layout.gaps.get(rightwards ? k - 1 : k);
            if (gap != null) {
                BoundaryValue entry = rightwards ? gap.left() : gap.right();
                if (!marcher.reach(entry.position(), attemptLimit)) {
                    return false;
                }
                marcher.leap(entry, rightwards ? gap.right() : gap.left());
            }
            if (!marcher.reach(layout.wells.get(k).centre(), attemptLimit) || branch.panels.count == 0) {
                return false;
            }
            counts[k] = branch.panels.count;
        }
        return true;
    }

    private double mismatch(double leftPhase, double rightPhase) {
        joint.cross(rightPhase, right.panels.scale[right.last()], left.panels.scale[left.last()]);
        double turns = left.panels.turns[left.last()] + right.panels.turns[right.last()] + joint.turns;
        return Series.lessHalfTurns(leftPhase, target - turns) + joint.angle;
    }

    private void link() {
        left.link();
        right.link();
        mismatch = mismatch(left.endPhase, right.endPhase);
        rightWeight = joint.gain;
        rate = left.endRate + rightWeight * right.endRate;
    }

    /**
     * Runs QLM on θ and ε together, until the error that it leaves in ε is under {@code goal}.
     *
     * @return false if it does not converge, which leaves the branches spoilt
     */
    public boolean polish(double goal) {
        double before = LARGEST_CORRECTION;
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            iterations++;
            prepare(left);
            prepare(right);
            link();
            double change = -mismatch / rate;
            left.correct(change);
            right.correct(change);
            epsilon += change;
            double correction = correction();
            steps.note(iterations, correction);
            double atMatch = joint.bend * right.endChange * right.endChange;
            iterationError = (left.leftover + rightWeight * right.leftover + atMatch) / rate;
            boolean stalled = !(correction < before);
            if (correction < SETTLED && iterationError <= (stalled ? 30 * goal : goal)) {
                return true;
            }
            if (stalled || (iterationError <= goal && correction > 0.1)) {
                return false;
            }
            before = step == 0 ? LARGEST_CORRECTION : correction;
        }
        return false;
    }

    private void prepare(Branch branch) {
        if (branch.start.varies()) {
            branch.applyStart(equation, epsilon);
        }
        branch.linearise(epsilon);
    }

    /** ε as the survey measures it. */
    public double absoluteEpsilon() {
        return origin + epsilon;
    }

    /** The largest change of the phase in the last Newton step. */
    public double correction() {
        return Math.max(left.correction, right.correction);
    }

    /** A cheap figure that rises and falls with the mesh's error in ε, but is no bound on it. */
    public double roughness() {
        return (left.roughness() + rightWeight * right.roughness()) / rate;
    }

    /** A bound on the error in ε from the barriers' parts that were left out. */
    public double leak() {
        return (left.leak() + rightWeight * right.leak()) / rate;
    }

    /** 2m times the mean kinetic energy. */
    public double kinetic() {
        double centrifugal = equation.centrifugal();
        return (left.kinetic(epsilon, centrifugal) + rightWeight * right.kinetic(epsilon, centrifugal)) / rate;
    }

    public State.Effort effort(int spentIterations, boolean warm, long evaluations) {
        return new State.Effort(
                spentIterations,
                correction(),
                Math.abs(mismatch),
                warm,
                left.panels.to[left.last()],
                left.panels.from[0],
                right.panels.from[0],
                left.panels.count + right.panels.count,
                evaluations,
                steps.last(spentIterations, iterations));
    }
}
