package qlm.solver.shooting;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import qlm.math.Series;
import qlm.potential.proof.Breakpoints;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.Panels.Kind;
import qlm.solver.spectral.PhaseRescaling;

/**
 * Integrates the Prüfer equation θ' = S cos²θ + (Q/S) sin²θ along one branch at a fixed energy, panel by panel. It
 * chooses each width and scale on the way, and converges θ on the panel by QLM.
 */
public final class PruferIntegrator {
    /** A branch with more panels than this is given up. It is enough for a lattice of 8,000 wells. */
    private static final int MAX_PANELS = 1 << 16;

    /**
     * The most ∫√(-Q) in a panel. The nodes alias the product of e^Φ with an error's highest Legendre mode, so a QLM step
     * leaves a third of that mode at this value, and magnifies it from 4.7 on.
     */
    public static final double MAX_DECAY = 3.3;

    /** The most ∫√Q in a panel: with more, they do not resolve sin 2θ. */
    private static final double MAX_PHASE = 7;

    /** S·h where Q is small. The poles of θ = atan(S·x) then lie over two widths from the panel. */
    private static final double FLAT_SCALE = 0.4;

    /** S stays under this many times the change of χ'/χ, or θ would sit at π/2 and round away a weak well. */
    private static final double SCALE_CAP = 4;

    /** The most by which the roughness is relaxed deep in a barrier, where errors are damped. */
    private static final double MAX_SLACK = 300;

    private static final int MAX_QLM_STEPS = 10;

    /** Once in so many panels, or in so many rejections of one, the rounding of V is looked at. */
    private static final int WATCHED_PANELS = 128;

    private static final int WATCHED_REJECTIONS = 5;

    /** Each rejection but the first two takes a factor of 4 off a panel, so this many span any ratio of lengths. */
    private static final int MAX_REJECTIONS = 250;

    /** A QLM step this large is no longer linear. */
    private static final double DIVERGED = 1.5;

    private static final double MAX_GROWTH = 4;

    /** After a panel that had to shrink until V was resolved on it. */
    private static final double CAUTIOUS_GROWTH = 1.6;

    /** A panel this many ulps wide is accepted whatever its roughness. */
    private static final int LEAST_ULPS = 1024;

    /** States with less action than this are not worth trying oscillatory panels on. */
    private static final double WAVE_ACTION = 3 * OscillatoryPanel.LEAST_PHASE;

    /** About what an oscillatory panel's defect will be, in units of the roughness of √Q, which is known before crossing it. */
    private static final double DEFECT_PER_ROUGHNESS = 3;

    /** Weights for a mean of Q that favours a panel's middle, so that a 1/r at its end does not set the scale. */
    private static final double[] CENTRAL = new double[NODES];

    static {
        for (int j = 0; j < NODES; j++) {
            CENTRAL[j] = GaussLegendre.WEIGHTS[j] * 6 * GaussLegendre.PLACES[j] * (1 - GaussLegendre.PLACES[j]);
        }
    }

    /**
     * What the mesh has to know of the solution as a whole.
     *
     * @param impulse about the most by which χ'/χ changes across a weak well
     * @param poleReach a panel that ends on a pole is no wider than this, or it could step over the whole well around it
     * @param waveDefect the phase error that an oscillatory panel may make; 0 to try none
     */
    public record Scales(double impulse, double poleReach, double waveDefect) {
        static Scales of(ShotPlan plan, Precision precision) {
            return new Scales(
                    plan.impulse,
                    16 * plan.action * plan.action / plan.impulse,
                    plan.action < WAVE_ACTION ? 0 : Math.min(1e-7, precision.waveDefect() * plan.action));
        }

        /** For a solution that no well holds, so that the precision's defect is not for each radian but for a panel. */
        public static Scales unbound(double length, Precision precision) {
            return new Scales(1 / length, Double.POSITIVE_INFINITY, precision.waveDefect());
        }
    }

    private final Branch branch;
    private final Panels panels;
    private final Kernel kernel;
    private final OscillatoryPanel wave;
    private final PhaseRescaling rescaling = new PhaseRescaling();
    private final EffectivePotential potential;
    private final Breakpoints breakpoints;
    private final PanelChecks checks;
    private final Precision precision;
    private final WorkBudget budget;
    private final double epsilon;
    private final double impulse;
    private final double poleReach;
    private final double waveDefect;
    private final double startSlope;

    private double x;
    private double width;
    private double waveWidth;

    /** What is left of the action between the start and the first well. */
    private double depth;

    /** Begins the branch anew. {@code epsilon} is measured as the setting's potential is. */
    public PruferIntegrator(Branch branch, BoundaryValue start, Integration setting, Scales scales, double epsilon) {
        this.branch = branch;
        this.panels = branch.panels;
        this.kernel = branch.kernel;
        this.wave = branch.wave;
        this.potential = setting.potential();
        this.breakpoints = setting.domain().breakpoints();
        this.checks = new PanelChecks(panels, setting);
        this.precision = setting.precision();
        this.budget = setting.budget();
        this.epsilon = epsilon;
        this.impulse = scales.impulse();
        this.poleReach = scales.poleReach();
        this.waveDefect = scales.waveDefect();
        this.x = start.position();
        this.startSlope = start.slope(potential, x, branch.direction, epsilon);
        branch.beginAt(start);
        enter(start, startSlope);
    }

    private void enter(BoundaryValue start, double slope) {
        depth = start.depth();
        waveWidth = 0;
        width = switch (start.kind()) {
            case DEEP -> MAX_DECAY / slope;
            case POWER -> 2 / slope;
            case TAIL, MEAN_TAIL -> Math.max(0.7 * Math.abs(x), Math.min(1, 1 / impulse));
            case EXACT, CLIFF -> Double.POSITIVE_INFINITY;
        };
    }

    /** Integrates on to this place. Returns false if it runs out of panels, or meets a V that is not a number. */
    public boolean reach(double target) {
        while (x != target) {
            double stop = breakpoints.next(x, target);
            while (x != stop) {
                if (panels.count >= MAX_PANELS || budget.isSpent()) {
                    budget.exhaustAt(x);
                    return false;
                }
                if (!(crossWave(stop) || crossPhase(stop))) {
                    return false;
                }
                x = panels.to[panels.count++];
            }
            width = stop == target ? width : Double.POSITIVE_INFINITY;
        }
        return true;
    }

    /**
     * Skips a barrier's middle. The solution has settled by then on the one that grows, with its phase in the first
     * quadrant; only its count of turns gets across.
     */
    void leap(BoundaryValue entry, BoundaryValue exit) {
        int p = panels.count++;
        panels.place(p, x, exit.position());
        potential.fill(panels, p, p + 1);
        panels.kind[p] = Kind.GAP;
        attach(p, entry.slope());
        double growing = panels.start[p] < -Math.PI / 4 ? -Math.PI : 0;
        panels.end[p] = growing + BoundaryValue.phase(exit.slope(), entry.slope());
        panels.gain[p] = 0;
        panels.drift[p] = 0;
        x = exit.position();
        enter(exit, exit.slope());
    }

    /** Places the next panel, about this wide, without leaving a sliver before the stop. Returns its width. */
    private double place(double wanted, double stop) {
        double remaining = Math.abs(stop - x);
        double h = Math.min(
                1.05 * wanted, remaining < poleReach || !breakpoints.isPole(stop) ? remaining : 0.9 * remaining);
        if (h < remaining) {
            h = Math.max(leastWidth(), Math.min(Math.min(h, wanted), remaining / 2));
            // An even number of ulps, so that the error estimate can halve even the narrowest panel exactly.
            double grain = 2 * Math.ulp(Math.abs(x) + h);
            h = grain * Math.rint(h / grain);
        }
        int p = panels.count;
        panels.place(p, x, h < remaining ? x + branch.direction * h : stop);
        potential.fill(panels, p, p + 1);
        budget.spend(potential.panelCost());
        return panels.width(p);
    }

    private double leastWidth() {
        return Math.max(LEAST_ULPS * Math.ulp(x), 1e-100);
    }

    /** Gives panel p its scale, and its start from the end of the panel before. */
    private void attach(int p, double scale) {
        panels.scale[p] = scale;
        if (p == 0) {
            panels.turns[0] = 0;
            panels.start[0] = BoundaryValue.phase(startSlope, scale);
        } else {
            rescaling.cross(panels.end[p - 1], panels.scale[p - 1], scale);
            panels.turns[p] = panels.turns[p - 1] + rescaling.turns;
            panels.start[p] = rescaling.angle;
        }
    }

    /** |χ'/χ| at the present place. */
    private double presentSlope() {
        int p = panels.count - 1;
        if (p < 0) {
            return Math.abs(startSlope);
        }
        double angle = Series.lessHalfTurns(panels.end[p], Series.halfTurns(panels.end[p]));
        return Math.abs(panels.scale[p] * Series.cos(angle) / Series.sin(angle));
    }

    private boolean crossWave(double stop) {
        int p = panels.count;
        if (waveDefect == 0) {
            return false;
        }
        double k = Math.sqrt(epsilon - (p == 0 ? potential.u(x + (stop - x) / 2) : panels.u[p * NODES - 1]));
        double h = Math.min(
                Math.abs(stop - x),
                Math.max(waveWidth, p == 0 ? Double.MAX_VALUE : 1.1 * OscillatoryPanel.LEAST_PHASE / k));
        for (waveWidth = 0; h * k >= OscillatoryPanel.LEAST_PHASE; h *= 0.6) {
            h = place(h, stop);
            double likelyDefect = DEFECT_PER_ROUGHNESS * wave.roughness(panels, p, epsilon);
            if (likelyDefect < waveDefect
                    && h * wave.wavenumber() >= 0.8 * OscillatoryPanel.LEAST_PHASE
                    && checks.isResolved(p, waveDefect * wave.wavenumber() / (2 * h))) {
                attach(p, wave.wavenumber());
                wave.cross(panels, p, epsilon);
                if (panels.defect[p] < waveDefect) {
                    panels.kind[p] = Kind.WAVE;
                    Arrays.fill(panels.theta, p * NODES, (p + 1) * NODES, 0);
                    waveWidth = h * Math.min(MAX_GROWTH, 1.3 * growthFor(likelyDefect / waveDefect));
                    depth = 0;
                    return true;
                }
            }
            if (h <= 2 * leastWidth()) {
                break;
            }
        }
        return false;
    }

    private boolean crossPhase(double stop) {
        int p = panels.count;
        double slack = Math.min(MAX_SLACK, Series.exp(Math.max(0, depth - MAX_DECAY)));
        double allowed = precision.roughness() * slack;
        double mostGrowth = MAX_GROWTH;
        double slope = presentSlope();
        for (int rejections = 0; ; rejections++) {
            double h = place(width, stop);
            boolean least = h <= 2 * leastWidth();

            double meanQ = epsilon - GaussLegendre.dot(CENTRAL, panels.u, p * NODES);
            double meanSize = meanSizeOfQ(p);
            double action = h * Math.sqrt(meanSize);
            double room = (meanQ > 0 ? MAX_PHASE : MAX_DECAY) / action;
            boolean struggling = rejections % WATCHED_REJECTIONS == WATCHED_REJECTIONS - 1
                    || p % WATCHED_PANELS == WATCHED_PANELS - 1;
            if (struggling && action < MAX_PHASE && checks.isRounding(p, meanSize, allowed)) {
                return false;
            }
            double excess = Double.NaN;
            if (room >= 0.9) {
                // A sliver before a stop says nothing of the solution's own lengths.
                boolean sliver = p > 0 && panels.to[p] == stop && h < panels.width(p - 1) / 4;
                double flat = sliver ? Math.min(panels.scale[p - 1], FLAT_SCALE / h) : FLAT_SCALE / h;
                double natural = Math.max(action / h, Math.min(slope + impulse, flat));
                double scale = Math.min(natural, SCALE_CAP * (slope + h * meanSize + impulse));
                attach(p, scale);
                if (checks.isResolved(p, meanSize, precision.unseen() * slack * slack) || least) {
                    excess = converge(p, h * Math.max(0, scale + meanQ / scale) / 2, allowed) / allowed;
                } else {
                    mostGrowth = CAUTIOUS_GROWTH;
                }
                if (excess <= 1 || (least && excess < Double.POSITIVE_INFINITY)) {
                    panels.kind[p] = Kind.PHASE;
                    width = h * Math.min(Math.min(mostGrowth, room), growthFor(excess));
                    depth = meanQ > 0 ? 0 : depth - action;
                    return true;
                }
            }
            if (least || rejections > MAX_REJECTIONS) {
                return false;
            }
            double shrink = room < 0.9 ? Math.max(room, 0.01) : excess > 1 ? Math.max(0.3, growthFor(excess)) : 0.5;
            width = h * (rejections < 2 || room < 0.9 ? shrink : 0.25);
        }
    }

    private double meanSizeOfQ(int p) {
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            sum += CENTRAL[j] * Math.abs(epsilon - panels.u[p * NODES + j]);
        }
        return sum;
    }

    /** The factor on a width that would bring its roughness, which goes about as its tenth power, under the limit. */
    private static double growthFor(double excess) {
        return 0.85 * Series.exp(-0.1 * Series.LN2 * (Math.getExponent(excess) + 0.5));
    }

    /** Runs QLM on panel p from a straight line. Returns the roughness, or NaN if it does not converge. */
    private double converge(int p, double guessedAdvance, double allowed) {
        for (int j = 0; j < NODES; j++) {
            panels.theta[p * NODES + j] = panels.start[p] + guessedAdvance * GaussLegendre.PLACES[j];
        }
        // A step leaves about its square in the panel's end, and the mesh about the square of the roughness.
        double settled = Math.min(1e-3, Math.max(3e-8, 100 * allowed));
        for (int step = 0; step < MAX_QLM_STEPS; step++) {
            kernel.linearise(panels, p, p + 1, epsilon);
            double size = kernel.correct(panels, p, 0, 0);
            if (!(size < DIVERGED)) {
                break;
            }
            // The slope is from before this step, so its tail may yet be the iterate's rather than the solution's.
            if (size < settled) {
                double roughness = GaussLegendre.tail(panels.slope, p * NODES);
                if (roughness < allowed || size < roughness) {
                    return roughness;
                }
            }
        }
        return Double.NaN;
    }
}
