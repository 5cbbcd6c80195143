package qlm.solver.wave;

import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.potential.transform.Substitution;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.eigen.TrialLoop;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;

/**
 * Shoots a known state again, finely and deeply enough for its wave function, and then once more as a check.
 *
 * <p>The check has another mesh and other ends, and is made at an energy that is off by about the first one's error. So
 * whatever is computed from both shows, by its difference, the error of the mesh, of the truncation, and of rounding,
 * which a near neighbour in the spectrum magnifies.
 */
final class EigenfunctionSolver {
    /** How much work goes into a wave function. Each grade is tried only if the one before has not been enough. */
    enum Grade {
        QUICK(30),
        /** In extended precision, with V measured from the state's energy, and with any symmetry that V turns out to have. */
        EXTENDED(30),
        DEEP(100),
        /** χ² is then 1e-260 at the ends, near the least double. */
        DEEPEST(300);

        final double depth;

        Grade(double depth) {
            this.depth = depth;
        }
    }

    /**
     * Two normalised versions of a state.
     *
     * @param crowded whether the state has several wells, so that its errors may come from mixing with a neighbour
     * @param undetermined whether a neighbour's energy is within rounding of its own. Both versions may then be any mix
     */
    record Versions(Eigenfunction best, Eigenfunction check, boolean crowded, boolean undetermined) {}

    /** Unlike an energy, a wave function has the error of a panel's interior, which is the roughness itself. */
    private static final double ROUGHNESS = 2e-13;

    private static final double CHECK_ROUGHNESS = 9e-13;
    private static final double CHECK_DEPTH_SHARE = 0.9;

    /** The phase error of one oscillatory panel. With more, k is not resolved well enough between the panel's ends. */
    private static final double WAVE_DEFECT = 1e-12;

    /** The check is off by this share of the bound on the energy's error, which is several times the error itself. */
    private static final double DISPLACEMENT = 0.25;

    /** A neighbour within this many error bounds is too near for the check's linear response to be trusted. */
    private static final double CLEARANCE = 8;

    private static final TrialLoop.Handover HANDOVER = new TrialLoop.Handover(1e-3, 0.01);

    /** A Newton step under this leaves only rounding behind. */
    private static final double SETTLED = 1e-8;

    /** For each panel of the energy's own mesh. A quick shot that needs more is chasing the rounding of V. */
    private static final long QUICK_ATTEMPTS = 100;

    private final ArrayMath math;
    private final Evaluators evaluators;
    private final Shot shot;
    private final ErrorEstimator estimator;
    private final OscillatoryPanel wave;

    /** Kept for the next state of the same problem. */
    private @Nullable DomainAnalysis plainDomain;

    EigenfunctionSolver(ArrayMath math) {
        Kernel kernel = Kernel.on(math);
        this.math = math;
        this.evaluators = new Evaluators(math);
        this.shot = new Shot(kernel);
        this.estimator = new ErrorEstimator(kernel);
        this.wave = new OscillatoryPanel(kernel);
    }

    /** Null if this grade cannot follow the state. */
    @Nullable
    Versions solve(Problem problem, State state, Grade grade) {
        long usual = (QUICK_ATTEMPTS * (state.panels() + 20L) + state.n())
                * 4
                * evaluators.potentialOf(problem).panelCost();
        WorkBudget budget =
                new WorkBudget(Math.min(WorkBudget.PER_STATE, grade == Grade.QUICK ? usual : Long.MAX_VALUE));
        if (plainDomain == null || plainDomain.problem != problem) {
            plainDomain = new DomainAnalysis(evaluators.potentialOf(problem));
        }
        double epsilon = 2 * problem.mass() * state.energy();
        if (grade == Grade.QUICK) {
            return solve(new Frame(problem, state, plainDomain, plainDomain.potential(), 0, budget), epsilon, grade);
        }
        double mirror = MirrorSymmetry.centre(plainDomain, state, math);
        double centre = Double.isNaN(mirror) ? 0 : mirror;
        double to = problem.to() - centre;
        EffectivePotential moved = evaluators.potentialOf(
                problem.withPotential(Substitution.moved(problem.potential(), centre, state.energy()))
                        .withInterval(Double.isNaN(mirror) ? problem.from() : -to, to));
        DomainAnalysis domain = new DomainAnalysis(moved, !Double.isNaN(mirror));
        return domain.fault() == null
                ? solve(new Frame(problem, state, domain, moved.inExtendedPrecision(), centre, budget), 0, grade)
                : null;
    }

    /** A state of a problem, which is solved as the domain's own problem, whose x = 0 lies at {@code centre}. */
    private record Frame(
            Problem problem,
            State state,
            DomainAnalysis domain,
            EffectivePotential potential,
            double centre,
            WorkBudget budget) {
        int n() {
            return state.n();
        }

        Integration setting(double roughness, double depth) {
            Precision precision =
                    new Precision(Precision.finest().level(), roughness, depth, WAVE_DEFECT / (Math.PI * n()));
            return new Integration(domain, potential, precision, budget);
        }
    }

    private @Nullable Versions solve(Frame frame, double guess, Grade grade) {
        DomainAnalysis domain = frame.domain();
        Double spread = TrialLoop.find(
                shot,
                frame.setting(ROUGHNESS, grade.depth),
                frame.n(),
                WkbEstimate.orHint(domain, frame.n(), guess),
                HANDOVER,
                new SettledPhase());
        double error = spread == null
                ? Double.NaN
                : spread + estimator.of(shot, domain, frame.budget()).total();
        // Moving the origin rounds the walls, which a strong singularity on one of them can magnify into another level.
        double allowed =
                CLEARANCE * (error + frame.potential().twoMass() * frame.state().energyError());
        boolean sameLevel = Double.isFinite(error) && Math.abs(shot.epsilon() - guess) <= allowed;
        Eigenfunction best = sameLevel ? assemble(frame) : null;
        if (best == null) {
            return null;
        }
        double epsilon = shot.epsilon();
        boolean crowded = shot.wells() > 1;
        if (crowded && hasNeighbourWithin(frame, epsilon, CLEARANCE * error)) {
            return new Versions(best, best, true, true);
        }
        double displaced = Math.min(epsilon - DISPLACEMENT * error, Math.nextDown(epsilon));
        Integration other = frame.setting(CHECK_ROUGHNESS, CHECK_DEPTH_SHARE * grade.depth);
        Eigenfunction check = shot.shoot(other, frame.n(), displaced) == Shot.Outcome.MATCHED ? assemble(frame) : null;
        return check == null ? null : new Versions(best, check, crowded, false);
    }

    /** Leaves the shot on the state. Its result is how far the shot's ε may be from the mesh's eigenvalue. */
    private final class SettledPhase implements TrialLoop.Goal<Double> {
        @Override
        public double allowedError(double trial, double kinetic) {
            return 2 * Math.ulp(Math.max(Math.abs(trial), Math.abs(kinetic)));
        }

        @Override
        public double resolution(double trial, double allowedError) {
            return allowedError;
        }

        /** The shot's own iteration stops once ε is right, and the phase where χ is small may need a step or two more. */
        @Override
        public @Nullable Double converge(double allowedError) {
            boolean converged = shot.converge(allowedError / 16);
            for (int more = 0; converged && shot.correction() > SETTLED && more < 2; more++) {
                converged = shot.converge(allowedError / 16);
            }
            return converged ? shot.iterationError() : null;
        }

        @Override
        public @Nullable Double enclosed(double middle, double radius) {
            return Math.abs(Math.IEEEremainder(shot.mismatch(), Math.PI)) < SETTLED ? 2 * radius : null;
        }
    }

    private boolean hasNeighbourWithin(Frame frame, double epsilon, double distance) {
        DomainAnalysis domain = frame.domain();
        int step = domain.halved ? 2 : 1;
        for (int side = frame.n() > step ? -1 : 1; side <= 1; side += 2) {
            Shot.Outcome outcome = shot.shoot(
                    frame.setting(CHECK_ROUGHNESS, Grade.QUICK.depth),
                    frame.n() + side * step,
                    epsilon + side * distance);
            if (outcome != Shot.Outcome.MATCHED || side * shot.mismatch() >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The shot's function with norm 1, or null. */
    private @Nullable Eigenfunction assemble(Frame frame) {
        shot.left.settle(shot.epsilon());
        shot.right.settle(shot.epsilon());
        Eigenfunction raw = new EigenfunctionAssembly(shot, frame.domain(), wave, frame.n())
                .placed(frame.problem(), frame.centre(), frame.n() % 2 == 0);
        Integral norm = Quadrature.norm(raw);
        return norm.value() > 0 && norm.error() < WAVE_DEFECT * norm.value()
                ? raw.times(1 / Math.sqrt(norm.value()))
                : null;
    }
}
