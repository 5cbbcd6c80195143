package qlm.solver.eigen;

import static qlm.math.Rounding.ROUNDING;
import static qlm.solver.spectral.GaussLegendre.NODES;

import qlm.math.Series;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.program.Landmark;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.DomainTruncation;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.Panels.Kind;

/**
 * Measures the error of a shot.
 *
 * <p>Each panel is solved again as two halves, on new values of V, and the two ends are compared. Rounding is bounded
 * node by node. An error in a panel's phase moves ε by that error times the squared amplitude there, over ∫χ². These
 * shifts are added without their signs.
 */
public final class ErrorEstimator {
    /**
     * Errors in ε. Each is infinite or NaN if the mesh does not fit the problem.
     *
     * @param shift what ε gains if each jump of V is moved from the nearest double to its true place
     * @param largestShift a bound on the shift at neighbouring problems, where the jumps are rounded differently
     * @param kinetic 2m times the mean kinetic energy
     * @param fragile whether errors of this size could change the phase somewhere beyond recognition. Another state is
     *     then as close as the error, and a first-order estimate cannot tell which of the two this is
     */
    public record Report(
            double mesh,
            double truncation,
            double rounding,
            double shift,
            double largestShift,
            double kinetic,
            boolean fragile) {
        public static final Report UNFIT = new Report(Double.POSITIVE_INFINITY, 0, 0, 0, 0, 0, false);

        /** The error of ε as it stands. */
        public double total() {
            return afterShift() + Math.abs(shift);
        }

        /** What rounding may do to a neighbouring problem. */
        public double anyRounding() {
            return rounding + largestShift;
        }

        double afterShift() {
            return mesh + truncation + rounding;
        }
    }

    /** The halves have errors too. This covers them if halving a panel takes a third off its error. */
    private static final double SAFETY = 3;

    /** Beside a pole such as |x|^-0.9, halving gains far less. */
    private static final double SAFETY_AT_POLE = 32;

    /** At a wall, χ vanishes and tames the pole. */
    private static final double SAFETY_AT_WALL = 8;

    private static final double FRAGILE = 0.03;

    /** A mesh that has come from another problem may exceed the limit on a panel's width by this factor. */
    private static final double WIDTH_GRACE = 1.5;

    private final Kernel kernel;
    private final Shot shot;
    private final EffectivePotential equation;
    private final Panels halves = new Panels();
    private final double[] parent = new double[NODES];
    private final double[] child = new double[NODES];
    private final double[] unused = new double[NODES];
    private double[] v = {};
    private double[] errorOfV = {};

    // Errors of the phase at the end of the branch in hand, by cause, and the largest on the way.
    private double mesh;
    private double truncation;
    private double rounding;
    private double largest;

    /** What that phase would gain from the true places of the jumps. */
    private double kick;

    private double largestKick;

    public ErrorEstimator(Shot shot, Kernel kernel) {
        this.shot = shot;
        this.kernel = kernel;
        this.equation = shot.equation;
    }

    public Report of(DomainAnalysis survey) {
        survey.resolve(shot.absoluteEpsilon(), shot.left.panels.from[0], shot.right.panels.from[0]);
        if (!survey.isCompleteAt(shot.absoluteEpsilon()) || !fits(shot.left, survey) || !fits(shot.right, survey)) {
            return Report.UNFIT;
        }
        largest = 0;
        follow(shot.left, survey);
        double leftMesh = mesh;
        double leftTruncation = truncation;
        double leftRounding = rounding;
        double leftKick = kick;
        double leftLargestKick = largestKick;
        follow(shot.right, survey);
        double weight = shot.rightWeight;
        double meshError = (leftMesh + weight * mesh) / shot.rate;
        double roundingError = (leftRounding + weight * rounding) / shot.rate + ROUNDING * Math.abs(shot.epsilon);
        double shaken =
                largest + (meshError + roundingError) * Math.max(largestRate(shot.left), largestRate(shot.right));
        double truncationError = (leftTruncation + weight * truncation) / shot.rate;
        roundingError += 4 * ROUNDING * Math.abs(shot.absoluteEpsilon()); // on the way from ε to E
        return new Report(
                meshError,
                truncationError,
                roundingError,
                -(leftKick + weight * kick) / shot.rate,
                (leftLargestKick + weight * largestKick) / shot.rate,
                shot.kinetic(),
                !(shaken < FRAGILE));
    }

    /** A bound on the error of one linked branch's last phase, at the shot's energy. */
    public double phaseError(Branch branch, DomainAnalysis survey) {
        follow(branch, survey);
        return mesh + truncation + rounding;
    }

    private static double largestRate(Branch branch) {
        double rate = branch.endRate;
        for (int p = 0; p < branch.panels.count; p++) {
            rate = Math.max(rate, branch.rate(p));
        }
        return rate;
    }

    /** Whether the branch leaves out no well, straddles no break and overlooks no feature. */
    private boolean fits(Branch branch, DomainAnalysis survey) {
        Panels panels = branch.panels;
        Boundary end = endOf(branch, survey);
        boolean startFits =
                switch (branch.start.kind()) {
                    case EXACT -> panels.from[0] == end.position() && end.kind() != Boundary.Kind.SINGULAR;
                    case POWER -> end.kind() == Boundary.Kind.SINGULAR;
                    default -> survey.terrain().isForbidden(end.position(), panels.from[0], shot.absoluteEpsilon());
                };
        for (int p = 0; p < panels.count && startFits; p++) {
            double h = panels.width(p);
            boolean panelFits = panels.kind[p] == Kind.GAP
                    ? survey.terrain().isForbidden(panels.from[p], panels.to[p], shot.absoluteEpsilon())
                    : survey.landmarks().nextBreak(panels.from[p], panels.to[p]) == panels.to[p]
                            && h
                                    <= WIDTH_GRACE
                                            * survey.landmarks()
                                                    .widthLimit(panels.from[p], branch.direction, h, panels.to[p]);
            if (!panelFits) {
                return false;
            }
        }
        return startFits && shot.absoluteEpsilon() <= survey.threshold;
    }

    private static Boundary endOf(Branch branch, DomainAnalysis survey) {
        return branch.direction > 0 ? survey.left() : survey.right();
    }

    /** Carries the three kinds of error from the branch's start to its end. */
    private void follow(Branch branch, DomainAnalysis survey) {
        Panels panels = branch.panels;
        solveHalves(panels);
        if (v.length < panels.x.length) {
            v = new double[panels.x.length];
            errorOfV = new double[v.length];
        }
        equation.sampleWithErrors(panels, v, errorOfV);
        mesh = 0;
        rounding = 0;
        kick = 0;
        largestKick = 0;
        truncation = startError(branch, survey);
        for (int p = 0; p < panels.count; p++) {
            if (panels.kind[p] == Kind.GAP) {
                largest = Math.max(largest, mesh + rounding);
                mesh = 0;
                rounding = 0;
                kick = 0;
                largestKick = 0;
                // Beyond a cliff the next panel has a far smaller scale, which makes nothing of this.
                truncation = BoundaryValue.ANY_DECAYING_PHASE * Math.min(1, 2 * Math.abs(Math.sin(panels.end[p])));
                continue;
            }
            boolean atPole = survey.landmarks().isPole(panels.from[p])
                    || survey.landmarks().isPole(panels.to[p]);
            double transfer = branch.transfer(p);
            mesh = transfer * mesh
                    + (atPole ? (p > 0 ? SAFETY_AT_POLE : SAFETY_AT_WALL) : SAFETY) * meshError(panels, p);
            rounding = transfer * rounding + roundingError(panels, p);
            kick *= transfer;
            largestKick *= transfer;
            boolean atWall = p == 0 && branch.start.kind() != BoundaryValue.Kind.CLIFF;
            Landmark jump = atWall ? null : survey.landmarks().breakAt(panels.from[p]);
            if (jump != null && jump.kind() != Landmark.Kind.KNOT) {
                displace(branch, p, jump);
            }
            truncation *= transfer;
            largest = Math.max(largest, mesh + rounding + Math.abs(kick));
        }
    }

    private double startError(Branch branch, DomainAnalysis survey) {
        return switch (branch.start.kind()) {
            case EXACT -> 0;
            case DEEP, TAIL -> BoundaryValue.ANY_DECAYING_PHASE;
            case CLIFF -> branch.panels.start[0];
            case POWER -> {
                double place = branch.panels.from[0];
                double slope = branch.start.slope(equation, place, branch.direction, shot.epsilon);
                yield new DomainTruncation(equation, survey, shot.absoluteEpsilon(), 0)
                        .powerError(endOf(branch, survey), branch.start, place, slope);
            }
        };
    }

    /** One QLM step on each half of each panel, from the panel's own polynomial. */
    private void solveHalves(Panels panels) {
        for (int p = 0; p < panels.count; p++) {
            double middle = panels.from[p] + (panels.to[p] - panels.from[p]) / 2;
            halves.place(2 * p, panels.from[p], middle);
            halves.place(2 * p + 1, middle, panels.to[p]);
            System.arraycopy(panels.theta, p * NODES, parent, 0, NODES);
            for (int half = 0; half < 2; half++) {
                kernel.transform(
                        half == 0 ? GaussLegendre.FIRST_HALF : GaussLegendre.SECOND_HALF,
                        parent,
                        child,
                        parent,
                        unused,
                        0);
                System.arraycopy(child, 0, halves.theta, (2 * p + half) * NODES, NODES);
                halves.scale[2 * p + half] = panels.scale[p];
            }
            int seam = (2 * p + 1) * NODES;
            halves.start[2 * p] = panels.start[p];
            halves.start[2 * p + 1] = (halves.theta[seam - 1] + halves.theta[seam]) / 2;
        }
        halves.count = 2 * panels.count;
        equation.fill(halves, 0, halves.count);
        kernel.linearise(halves, 0, halves.count, shot.epsilon);
    }

    private double meshError(Panels panels, int p) {
        int second = 2 * p + 1;
        if (panels.kind[p] == Kind.WAVE) {
            double whole = action(panels, p);
            return panels.defect[p] / SAFETY + Math.abs(whole - action(halves, second - 1) - action(halves, second));
        }
        double seam = halves.end[second - 1] - halves.start[second];
        double finer = halves.end[second] + halves.gain[second] * seam;
        // One step on the halves shares with the panel the error that is of second order in that step.
        double step = Math.max(kernel.correct(halves, second - 1, 0, 0), kernel.correct(halves, second, seam, 0));
        return Math.abs(finer - panels.end[p]) + step * step * Math.max(1, halves.gain[second]);
    }

    private double action(Panels panels, int p) {
        for (int j = 0; j < NODES; j++) {
            child[j] = Math.sqrt(shot.epsilon - panels.u[p * NODES + j]);
        }
        return panels.width(p) * GaussLegendre.mean(child, 0);
    }

    /** What rounding does to the panel's end: in V, in Q, and in the phases themselves. */
    private double roundingError(Panels panels, int p) {
        double inQ = 0;
        for (int j = 0, i = p * NODES; j < NODES; j++, i++) {
            double sizes = Math.abs(panels.u[i]) + 3 * Math.abs(shot.epsilon - panels.u[i]);
            sizes += 4 * equation.centrifugal() * panels.inverseSquare[i];
            inQ += GaussLegendre.WEIGHTS[j] * panels.density[i] * (equation.twoMass() * errorOfV[i] + ROUNDING * sizes);
        }
        double start = Math.abs(panels.start[p]);
        double advance = Math.abs(panels.end[p] - panels.start[p]);
        double inPhase = ROUNDING * (panels.gain[p] * 3 * start + 2 * Math.abs(panels.end[p]) + 2 * advance);
        return panels.gain[p] * inQ + inPhase;
    }

    /** What the start of panel p gains as the jump there moves on. At the foot of a cliff, that is a wall moving. */
    private static double phasePerLength(Panels panels, int p) {
        if (p == 0 || panels.kind[p - 1] == Kind.GAP) {
            return -panels.scale[p];
        }
        double rise = GaussLegendre.dot(GaussLegendre.AT_START, panels.u, p * NODES)
                - GaussLegendre.dot(GaussLegendre.AT_END, panels.u, (p - 1) * NODES);
        double sin = Series.sin(Series.lessHalfTurns(panels.start[p], Series.halfTurns(panels.start[p])));
        return rise * sin * sin / panels.scale[p];
    }

    /** Accounts for the sliver between the start of panel p and the true place of a jump of V there. */
    private void displace(Branch branch, int p, Landmark jump) {
        Panels panels = branch.panels;
        PotentialEvaluator.Estimate offset = equation.sampler().offsetOf(jump, panels.from[p]);
        double perLength = panels.gain[p] * phasePerLength(panels, p);
        kick += perLength * branch.direction * offset.value();
        largestKick += Math.abs(perLength) * equation.sampler().blurOf(jump, panels.from[p]);
        // At a pole, V has no two values to take the difference of.
        double doubt = jump.kind() == Landmark.Kind.POLE ? 2 : 1e-4;
        rounding += Math.abs(perLength) * (offset.error() + doubt * Math.abs(offset.value()));
    }
}
