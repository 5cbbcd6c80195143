package qlm.solver.wave;

import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.potential.transform.Substitution;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.eigen.EnergyBracket;
import qlm.solver.eigen.ErrorEstimator;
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
    /** How much work goes into a rendition. Each grade is tried only if the one before has not been enough. */
    enum Grade {
        QUICK(30),
        /** In careful arithmetic, with V measured from the state's energy, and with any symmetry that V turns out to have. */
        CAREFUL(30),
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
    record Rendition(Eigenfunction best, Eigenfunction check, boolean crowded, boolean undetermined) {}

    /** Unlike an energy, a wave function has the error of a panel's interior, which is the roughness itself. */
    private static final double ROUGHNESS = 2e-13;

    private static final double CHECK_ROUGHNESS = 9e-13;
    private static final double CHECK_DEPTH_SHARE = 0.9;

    /** The phase error of one wave panel. With more, k is not resolved well enough between the panel's ends. */
    private static final double WAVE_DEFECT = 1e-12;

    /** The check is off by this share of the bound on the energy's error, which is several times the error itself. */
    private static final double DISPLACEMENT = 0.25;

    /** A neighbour within this many error bounds is too near for the check's linear response to be trusted. */
    private static final double CLEARANCE = 8;

    private static final double NEARLY_MATCHED = 1e-3;

    /** A Newton step may be this share of the binding energy, which sets how far the domain has to reach. */
    private static final double SMALL_STEP = 0.01;

    /** A Newton step under this leaves only rounding behind. */
    private static final double SETTLED = 1e-8;

    private static final int MAX_POLISHES = 4;
    private static final int MAX_TRIALS = 200;

    /** For each panel of the energy's own mesh. A quick shot that needs more is chasing the rounding of V. */
    private static final long QUICK_ATTEMPTS = 100;

    private final ArrayMath math;
    private final EffectivePotential equation;
    private final Shot shot;
    private final ErrorEstimator audit;
    private final OscillatoryPanel wave;

    /** Kept for the next state of the same problem. */
    private @Nullable DomainAnalysis plainSurvey;

    private long attemptLimit;

    EigenfunctionSolver(Problem first, ArrayMath math) {
        Kernel kernel = Kernel.on(math);
        this.math = math;
        this.equation = new EffectivePotential(first, math);
        this.shot = new Shot(equation, kernel);
        this.audit = new ErrorEstimator(shot, kernel);
        this.wave = new OscillatoryPanel(kernel);
    }

    /** Null if this grade cannot follow the state. */
    @Nullable
    Rendition render(Problem problem, State state, Grade grade) {
        long usual = QUICK_ATTEMPTS * (state.panels() + 20L) + state.n();
        attemptLimit =
                shot.attempts() + (grade == Grade.QUICK ? Math.min(usual, Shot.MAX_ATTEMPTS) : Shot.MAX_ATTEMPTS);
        equation.turnTo(problem);
        if (plainSurvey == null || plainSurvey.problem != problem) {
            plainSurvey = new DomainAnalysis(equation);
        }
        double epsilon = equation.twoMass() * state.energy();
        if (grade == Grade.QUICK) {
            return render(new Frame(problem, plainSurvey, 0, state), epsilon, grade);
        }
        double mirror = MirrorSymmetry.centre(equation, plainSurvey, epsilon, math);
        double centre = Double.isNaN(mirror) ? 0 : mirror;
        double to = problem.to() - centre;
        equation.turnTo(problem.withPotential(Substitution.moved(problem.potential(), centre, state.energy()))
                .withInterval(Double.isNaN(mirror) ? problem.from() : -to, to));
        DomainAnalysis survey = new DomainAnalysis(equation, !Double.isNaN(mirror));
        equation.setCareful(true);
        return survey.fault() == null ? render(new Frame(problem, survey, centre, state), 0, grade) : null;
    }

    /** A state of a problem, which is solved as the survey's own problem, whose x = 0 lies at {@code centre}. */
    private record Frame(Problem problem, DomainAnalysis survey, double centre, State state) {
        int n() {
            return state.n();
        }
    }

    private @Nullable Rendition render(Frame frame, double guess, Grade grade) {
        DomainAnalysis survey = frame.survey();
        double spread = settle(survey, guess, aim(frame.n(), ROUGHNESS, grade.depth));
        double error = Double.isNaN(spread) ? spread : spread + audit.of(survey).total();
        // Moving the origin rounds the walls, which a strong singularity on one of them can magnify into another level.
        double allowed = CLEARANCE * (error + equation.twoMass() * frame.state().energyError());
        boolean sameLevel = Double.isFinite(error) && Math.abs(shot.epsilon - guess) <= allowed;
        Eigenfunction best = sameLevel ? assemble(frame) : null;
        if (best == null) {
            return null;
        }
        double epsilon = shot.epsilon;
        boolean crowded = shot.wells > 1;
        if (crowded && hasNeighbourWithin(frame, epsilon, CLEARANCE * error)) {
            return new Rendition(best, best, true, true);
        }
        double displaced = Math.min(epsilon - DISPLACEMENT * error, Math.nextDown(epsilon));
        Shot.Aim aim = aim(frame.n(), CHECK_ROUGHNESS, CHECK_DEPTH_SHARE * grade.depth);
        Eigenfunction check = shot.march(survey, displaced, aim) == Shot.Outcome.MATCHED ? assemble(frame) : null;
        return check == null ? null : new Rendition(best, check, crowded, false);
    }

    private Shot.Aim aim(int n, double roughness, double depth) {
        Precision precision = new Precision(Precision.finest().level(), roughness, depth, WAVE_DEFECT / (Math.PI * n));
        return new Shot.Aim(n, precision, 0, attemptLimit);
    }

    /** Leaves the shot on the state, and returns how far its ε may be from the mesh's eigenvalue; NaN if it fails. */
    private double settle(DomainAnalysis survey, double guess, Shot.Aim aim) {
        EnergyBracket bracket = new EnergyBracket(survey);
        double trial = WkbEstimate.orHint(survey, aim.n(), guess);
        int polishes = 0;
        for (int trials = 0; trials < MAX_TRIALS; trials++) {
            Shot.Outcome outcome = shot.march(survey, trial, aim);
            if (outcome == Shot.Outcome.FAILED) {
                break;
            }
            bracket.record(trial, outcome, shot.mismatch);
            if (outcome == Shot.Outcome.NO_WELL) {
                trial = bracket.split();
                continue;
            }
            double mismatch = shot.mismatch;
            double rate = shot.rate;
            double resolution = 2 * Math.ulp(Math.max(Math.abs(trial), Math.abs(shot.kinetic())));
            if (bracket.radius() <= resolution) {
                boolean joined = Math.abs(Math.IEEEremainder(mismatch, Math.PI)) < SETTLED;
                return joined ? 2 * bracket.radius() : Double.NaN;
            }
            boolean near = Math.abs(mismatch) < NEARLY_MATCHED / (1 << (6 * polishes))
                    && Math.abs(mismatch / rate) < SMALL_STEP * (survey.threshold - trial);
            if (near && polishes < MAX_POLISHES) {
                polishes++;
                if (polish(resolution / 16)) {
                    return shot.iterationError;
                }
            }
            trial = bracket.next(trial, mismatch, rate, resolution);
        }
        return Double.NaN;
    }

    /** The shot's own iteration stops once ε is right, and the phase where χ is small may need a step or two more. */
    private boolean polish(double goal) {
        boolean converged = shot.polish(goal);
        for (int more = 0; converged && shot.correction() > SETTLED && more < 2; more++) {
            converged = shot.polish(goal);
        }
        return converged;
    }

    private boolean hasNeighbourWithin(Frame frame, double epsilon, double distance) {
        DomainAnalysis survey = frame.survey();
        int step = survey.halved ? 2 : 1;
        for (int side = frame.n() > step ? -1 : 1; side <= 1; side += 2) {
            Shot.Aim aim = aim(frame.n() + side * step, CHECK_ROUGHNESS, Grade.QUICK.depth);
            Shot.Outcome outcome = shot.march(survey, epsilon + side * distance, aim);
            if (outcome != Shot.Outcome.MATCHED || side * shot.mismatch >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The shot's function with norm 1, or null. */
    private @Nullable Eigenfunction assemble(Frame frame) {
        shot.left.settle(shot.epsilon);
        shot.right.settle(shot.epsilon);
        Eigenfunction raw = new EigenfunctionAssembly(shot, frame.survey(), wave, frame.n())
                .placed(frame.problem(), frame.centre(), frame.n() % 2 == 0);
        Integral norm = Quadrature.norm(raw);
        return norm.value() > 0 && norm.error() < WAVE_DEFECT * norm.value()
                ? raw.times(1 / Math.sqrt(norm.value()))
                : null;
    }
}
