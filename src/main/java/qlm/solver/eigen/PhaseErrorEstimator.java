package qlm.solver.eigen;

import static qlm.math.Rounding.ROUNDING;
import static qlm.solver.spectral.GaussLegendre.NODES;

import qlm.math.Series;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.program.Watch;
import qlm.potential.proof.Breakpoint;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.DomainTruncation;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.Panels.Kind;

/**
 * The error of a branch's last phase, by cause.
 *
 * <p>Each panel is solved again as two halves, on new values of V, and the two ends are compared. What both could
 * miss is bounded by the {@link qlm.potential.proof.Resolution} of V. Rounding is bounded
 * node by node. Each error is carried to the branch's end by ∂θ_end/∂θ, and they are added without their signs.
 */
public final class PhaseErrorEstimator {
    /**
     * In radians.
     *
     * @param kick what the phase would gain from the true places of V's jumps
     * @param largestKick a bound on that, however the places are rounded
     * @param largest the largest error anywhere on the way, or the share by which one changes its own gain
     */
    public record Errors(
            double mesh, double truncation, double rounding, double kick, double largestKick, double largest) {
        /** Whether, with so much more error, first order no longer tells even the multiple of π. */
        public boolean isFragile(double more) {
            return !(largest + more < FRAGILE);
        }

        public double total() {
            return mesh + truncation + rounding;
        }
    }

    private static final double FRAGILE = 0.03;

    /** The halves have errors too. This covers them if halving a panel takes a third off its error. */
    private static final double SAFETY = 3;

    /** Beside a pole such as |x|^-0.9, halving gains far less. */
    private static final double SAFETY_AT_POLE = 32;

    /** At a wall, χ vanishes and tames the pole. */
    private static final double SAFETY_AT_WALL = 8;

    private final Kernel kernel;
    private final Panels halves = new Panels();
    private final double[] parent = new double[NODES];
    private final double[] child = new double[NODES];
    private final double[] unused = new double[NODES];
    private double[] v = {};
    private double[] errorOfV = {};

    public PhaseErrorEstimator(Kernel kernel) {
        this.kernel = kernel;
    }

    /** For a linked branch at this ε, which is measured as the potential is. */
    public Errors of(Branch branch, DomainAnalysis domain, EffectivePotential potential, double epsilon) {
        Pass pass = new Pass(potential, epsilon);
        pass.follow(branch, domain);
        return new Errors(pass.mesh, pass.truncation, pass.rounding, pass.kick, pass.largestKick, pass.largest);
    }

    /** One walk along a branch, with the errors so far. */
    private final class Pass {
        private final EffectivePotential potential;
        private final double epsilon;
        private double mesh;
        private double truncation;
        private double rounding;
        private double kick;
        private double largestKick;
        private double largest;

        Pass(EffectivePotential potential, double epsilon) {
            this.potential = potential;
            this.epsilon = epsilon;
        }

        /** Carries the three kinds of error from the branch's start to its end. */
        private void follow(Branch branch, DomainAnalysis domain) {
            Panels panels = branch.panels;
            solveHalves(panels);
            if (v.length < panels.x.length) {
                v = new double[panels.x.length];
                errorOfV = new double[v.length];
            }
            potential.sampleWithErrors(panels, v, errorOfV);
            truncation = startError(branch, domain);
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
                boolean atPole = domain.breakpoints().isPole(panels.from[p])
                        || domain.breakpoints().isPole(panels.to[p]);
                double transfer = branch.transfer(p);
                // A boundary value's error starts at a radian and is damped. It counts where it grows again.
                double regrown = transfer > 1 && truncation < FRAGILE ? truncation : 0;
                largest = Math.max(
                        largest, Math.max(transfer * regrown, branch.nonlinearity(p) * (mesh + rounding + regrown)));
                mesh = transfer * mesh
                        + (atPole ? (p > 0 ? SAFETY_AT_POLE : SAFETY_AT_WALL) : SAFETY) * meshError(panels, p)
                        + unseenError(panels, p);
                rounding = transfer * rounding + roundingError(panels, p);
                kick *= transfer;
                largestKick *= transfer;
                boolean atWall = p == 0 && branch.start().kind() != BoundaryValue.Kind.CLIFF;
                Breakpoint jump = atWall ? null : domain.breakpoints().at(panels.from[p]);
                if (jump != null && jump.kind() != Watch.Kind.KNOT) {
                    displace(branch, p, jump);
                }
                truncation *= transfer;
                largest = Math.max(largest, mesh + rounding + Math.abs(kick));
            }
        }

        private double startError(Branch branch, DomainAnalysis domain) {
            return switch (branch.start().kind()) {
                case EXACT -> 0;
                case DEEP, MEAN_TAIL -> BoundaryValue.ANY_DECAYING_PHASE;
                case TAIL -> tailError(branch.panels, domain.end(-branch.direction));
                case CLIFF -> branch.panels.start[0];
                case POWER -> {
                    double place = branch.panels.from[0];
                    double slope = branch.start().slope(potential, place, branch.direction, epsilon);
                    yield new DomainTruncation(domain, potential.origin() + epsilon, 0)
                            .powerError(domain.end(-branch.direction), branch.start(), place, slope);
                }
            };
        }

        /** At the threshold χ starts as a power of |x|, which is as doubtful as x²(U - ε) is far from its limit. */
        private double tailError(Panels panels, Boundary end) {
            double x = panels.from[0];
            double limit = end.tail(potential);
            double doubt = 2 * Math.abs(x * x * (potential.u(x) - epsilon) - limit) + 16 * ROUNDING * Math.abs(limit);
            double spread = BoundaryValue.exponent(limit + doubt) - BoundaryValue.exponent(limit - doubt);
            return Math.min(BoundaryValue.ANY_DECAYING_PHASE, (spread + 2 * ROUNDING) / Math.abs(x * panels.scale[0]));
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
            potential.fill(halves, 0, halves.count);
            kernel.linearise(halves, 0, halves.count, epsilon);
        }

        private double meshError(Panels panels, int p) {
            int second = 2 * p + 1;
            if (panels.kind[p] == Kind.WAVE) {
                double whole = action(panels, p);
                return panels.defect[p] / SAFETY
                        + Math.abs(whole - action(halves, second - 1) - action(halves, second));
            }
            double seam = halves.end[second - 1] - halves.start[second];
            double finer = halves.end[second] + halves.gain[second] * seam;
            // One step on the halves shares with the panel the error that is of second order in that step.
            double step = Math.max(kernel.correct(halves, second - 1, 0, 0), kernel.correct(halves, second, seam, 0));
            return Math.abs(finer - panels.end[p]) + step * step * Math.max(1, halves.gain[second]);
        }

        private double action(Panels panels, int p) {
            for (int j = 0; j < NODES; j++) {
                child[j] = Math.sqrt(epsilon - panels.u[p * NODES + j]);
            }
            return panels.width(p) * GaussLegendre.mean(child, 0);
        }

        /** What the structure of V that both meshes could miss may do to the panel's end. */
        private double unseenError(Panels panels, int p) {
            return 2
                    * potential.twoMass()
                    * panels.unseen[p]
                    * panels.gain[p]
                    * GaussLegendre.mean(panels.density, p * NODES);
        }

        /** What rounding does to the panel's end: in V, in Q, and in the phases themselves. */
        private double roundingError(Panels panels, int p) {
            double inQ = 0;
            for (int j = 0, i = p * NODES; j < NODES; j++, i++) {
                double sizes = Math.abs(panels.u[i]) + 3 * Math.abs(epsilon - panels.u[i]);
                sizes += 4 * potential.centrifugal() * panels.inverseSquare[i];
                inQ += GaussLegendre.WEIGHTS[j]
                        * panels.density[i]
                        * (potential.twoMass() * errorOfV[i] + ROUNDING * sizes);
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
        private void displace(Branch branch, int p, Breakpoint jump) {
            Panels panels = branch.panels;
            PotentialEvaluator.Estimate offset = potential.evaluator().offsetOf(jump, panels.from[p]);
            double perLength = panels.gain[p] * phasePerLength(panels, p);
            kick += perLength * branch.direction * offset.value();
            largestKick += Math.abs(perLength) * potential.evaluator().blurOf(jump, panels.from[p]);
            // At a pole, V has no two values to take the difference of.
            double doubt = jump.isPole() ? 2 : 1e-4;
            rounding += Math.abs(perLength) * (offset.error() + doubt * Math.abs(offset.value()));
        }
    }
}
