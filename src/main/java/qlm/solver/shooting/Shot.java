package qlm.solver.shooting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Verdict;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.PhaseRescaling;

/**
 * Shooting from both ends: two branches that meet, built at a trial energy by {@link #shoot} and made into a state by
 * {@link #converge}. State n is where the mismatch θ_left + θ_right - nπ vanishes.
 *
 * <p>It is the working memory of its owner, and holds the result of the last of those calls.
 */
public final class Shot {
    public enum Outcome {
        /** The branches are built, and the mismatch is known. */
        MATCHED,
        /** The energy is below every well. */
        NO_WELL,
        FAILED
    }

    /** A Newton step that moves the phase by more than this has left the reach of the linearisation. */
    private static final double LARGEST_CORRECTION = 1;

    /** A state is not settled while any phase moves more than this, however little weight it has there. */
    private static final double SETTLED = 1e-3;

    private static final int MAX_NEWTON_STEPS = 12;

    /** A shot is planned again whenever the profile has learnt of a well, up to this often. */
    private static final int MAX_PLANS = 200;

    /** So many of those may come from the branches' own nodes, which are no part of the proof. */
    private static final int MAX_LESSONS = 4;

    public final Branch left;
    public final Branch right;

    private final IterationLog steps;
    private final PhaseRescaling rescaling = new PhaseRescaling();
    private @Nullable EffectivePotential potential;
    private double epsilon;
    private double mismatch;
    private double rate;
    private double rightWeight;
    private double iterationError;
    private int iterations;
    private int wells;

    /** The multiple of π that the phases must add up to. */
    private int target;

    public Shot(Kernel kernel) {
        this(kernel, false);
    }

    /** {@code keepsHistory} says whether its {@link #effort} has the size of each iteration's step. */
    public Shot(Kernel kernel, boolean keepsHistory) {
        this.left = new Branch(1, kernel);
        this.right = new Branch(-1, kernel);
        this.steps = new IterationLog(keepsHistory);
    }

    /**
     * Builds both branches through every well, and keeps them as far as the well where they come nearest to state n. What they
     * leave out is proved to hold no well. In a halved problem, the parity of n chooses the condition at the mirror.
     */
    public Outcome shoot(Integration setting, int n, double trial) {
        DomainAnalysis domain = setting.domain();
        int lessons = 0;
        for (int plans = 0;
                plans < MAX_PLANS && domain.fault() == null && !setting.budget().isSpent();
                plans++) {
            ShotPlan plan = new ShotPlan(setting, trial, n % 2 == 1);
            setting.budget().spend(domain.profile().size / 128);
            BoundaryValue from = plan.left;
            BoundaryValue to = plan.right;
            if ((from == null || to == null) && !plan.wells.isEmpty()) {
                return Outcome.FAILED;
            }
            Verdict verdict = new TruncationProof(domain, trial, setting.budget()).of(plan);
            if (verdict == Verdict.PROVED && (from == null || to == null)) {
                return Outcome.NO_WELL;
            }
            if (from == null
                    || to == null
                    || verdict.and(() -> domain.cover(from.position(), to.position(), setting.budget()))
                            != Verdict.PROVED) {
                continue;
            }
            steps.note(++iterations, Math.PI);
            potential = setting.potential();
            epsilon = trial - potential.origin();
            target = domain.halved ? (n + 1) / 2 : n;
            wells = plan.wells.size();
            int[] leftCounts = new int[wells];
            int[] rightCounts = new int[wells];
            if (!throughWells(left, from, plan, setting, leftCounts)
                    || !throughWells(right, to, plan, setting, rightCounts)) {
                return Outcome.FAILED;
            }
            if (++lessons > MAX_LESSONS || !learnsFromBranches(domain)) {
                return match(leftCounts, rightCounts);
            }
        }
        return Outcome.FAILED;
    }

    private boolean learnsFromBranches(DomainAnalysis domain) {
        List<Double> places = new ArrayList<>();
        UnplannedFeatures.collect(left, domain, epsilon, potential().origin(), places);
        UnplannedFeatures.collect(right, domain, epsilon, potential().origin(), places);
        return !places.isEmpty() && domain.learn(places);
    }

    /** Cuts both branches at the well where they come nearest to the target; the counts are of the panels up to each. */
    private Outcome match(int[] leftCounts, int[] rightCounts) {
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

    /** Notes in {@code counts} how many panels lead to each well's centre. */
    private boolean throughWells(Branch branch, BoundaryValue start, ShotPlan plan, Integration setting, int[] counts) {
        PruferIntegrator integrator = new PruferIntegrator(
                branch, start, setting, PruferIntegrator.Scales.of(plan, setting.precision()), epsilon);
        boolean rightwards = branch.direction > 0;
        for (int passed = 0; passed < counts.length; passed++) {
            int k = rightwards ? passed : counts.length - 1 - passed;
            ShotPlan.Gap gap = passed == 0 ? null : plan.gaps.get(rightwards ? k - 1 : k);
            if (gap != null) {
                BoundaryValue entry = rightwards ? gap.left() : gap.right();
                if (!integrator.reach(entry.position())) {
                    return false;
                }
                integrator.leap(entry, rightwards ? gap.right() : gap.left());
            }
            if (!integrator.reach(plan.wells.get(k).centre()) || branch.panels.count == 0) {
                return false;
            }
            counts[k] = branch.panels.count;
        }
        return true;
    }

    private double mismatch(double leftPhase, double rightPhase) {
        rescaling.cross(rightPhase, right.panels.scale[right.last()], left.panels.scale[left.last()]);
        double turns = left.panels.turns[left.last()] + right.panels.turns[right.last()] + rescaling.turns;
        return Series.lessHalfTurns(leftPhase, target - turns) + rescaling.angle;
    }

    private void link() {
        left.link();
        right.link();
        mismatch = mismatch(left.endPhase, right.endPhase);
        rightWeight = rescaling.gain;
        rate = left.endRate + rightWeight * right.endRate;
    }

    /**
     * Runs QLM on θ and ε together, until the error that it leaves in ε is under {@code goal}.
     *
     * @return false if it does not converge, which leaves the branches spoilt
     */
    public boolean converge(double goal) {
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
            double atMatch = rescaling.bend * right.endChange * right.endChange;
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

    /** As {@link #converge}, for a neighbouring problem whose U and predicted phases the branches' panels hold. */
    public boolean convergeFrom(EffectivePotential neighbour, double predictedEpsilon, double goal) {
        potential = neighbour;
        epsilon = predictedEpsilon;
        return converge(goal);
    }

    private void prepare(Branch branch) {
        if (branch.start().varies()) {
            branch.applyStart(potential(), epsilon);
        }
        branch.linearise(epsilon);
    }

    /** ε as the domain analysis measures it. */
    public double absoluteEpsilon() {
        return potential().origin() + epsilon;
    }

    /** ε, measured as {@link #potential} is. */
    public double epsilon() {
        return epsilon;
    }

    public EffectivePotential potential() {
        return Objects.requireNonNull(potential, "nothing has been shot");
    }

    /** The two phases' sum less its target. */
    public double mismatch() {
        return mismatch;
    }

    /** The mismatch's derivative in ε, which is ∫χ² for amplitude 1 at the matching point. */
    public double rate() {
        return rate;
    }

    /** What an error in the right branch's phase counts for in the mismatch. */
    public double rightWeight() {
        return rightWeight;
    }

    /** After {@link #converge}: a bound on what the iteration left undone, in ε. */
    public double iterationError() {
        return iterationError;
    }

    /** Shots and Newton steps so far. */
    public int iterations() {
        return iterations;
    }

    public int wells() {
        return wells;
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
        double centrifugal = potential().centrifugal();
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
