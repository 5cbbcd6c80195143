package qlm.solver.shooting;

import static qlm.solver.spectral.GaussLegendre.NODES;

import qlm.solver.domain.EffectivePotential;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.Panels.Kind;
import qlm.solver.spectral.PhaseRescaling;

/**
 * The solution from one end of the domain to the matching point.
 *
 * <p>A panel's QLM step is affine in the change δₐ of its start and in Δε, and each start follows from the end before it.
 * So along the branch δₐ = offset + rate·Δε, and the whole step is known once the matching condition has fixed Δε.
 */
public final class Branch {
    /** A step of size δ leaves an error of at most this times δ², since |∂²f/∂θ²| is of order one. */
    private static final double CURVATURE = 4;

    /** And of this times δ, since e^Φ is integrated by a polynomial. */
    private static final double INEXACTNESS = 1e-7;

    /** The same for an oscillatory panel, whose drift comes from an asymptotic series. */
    private static final double WAVE_INEXACTNESS = 1e-4;

    /** Legendre coefficients under this may be those of a warm start's last iterate, and not the solution's. */
    private static final double ITERATION_NOISE = 3e-8;

    public final Panels panels = new Panels();

    /** 1 for the branch that runs to the right, -1 for the other. */
    public final int direction;

    private BoundaryValue start = BoundaryValue.exact(0, 0);

    /** The phase at the matching point if ε stays, less the last panel's turns, and its derivative in ε. */
    public double endPhase;

    public double endRate;

    /** After {@link #correct}: the largest |δ|, and a bound on the error that the step left in {@link #endPhase}. */
    double correction;

    double leftover;

    /** After {@link #correct}: the change of the phase at the matching point. */
    double endChange;

    final Kernel kernel;
    final OscillatoryPanel wave;
    private final PhaseRescaling rescaling = new PhaseRescaling();
    private double[] offset = {};
    private double[] rate = {};

    /** The gain and the bend of the {@link PhaseRescaling} at each panel's start. */
    private double[] rescalingGain = {};

    private double[] rescalingBend = {};

    public Branch(int direction, Kernel kernel) {
        this.direction = direction;
        this.kernel = kernel;
        this.wave = new OscillatoryPanel(kernel);
    }

    public BoundaryValue start() {
        return start;
    }

    /** Drops the panels. */
    void beginAt(BoundaryValue boundary) {
        start = boundary;
        panels.count = 0;
    }

    public int last() {
        return panels.count - 1;
    }

    /** Sets the first panel's start from the boundary condition. */
    void applyStart(EffectivePotential potential, double epsilon) {
        panels.start[0] =
                BoundaryValue.phase(start.slope(potential, panels.from[0], direction, epsilon), panels.scale[0]);
    }

    /** Prepares a QLM step on every panel. */
    void linearise(double epsilon) {
        for (int p = 0; p < panels.count; p++) {
            if (panels.kind[p] == Kind.PHASE) {
                int first = p;
                while (p + 1 < panels.count && panels.kind[p + 1] == Kind.PHASE) {
                    p++;
                }
                kernel.linearise(panels, first, p + 1, epsilon);
            } else if (panels.kind[p] == Kind.WAVE) {
                wave.cross(panels, p, epsilon);
            }
        }
    }

    /** Chains the panels' steps, as far as {@link #endPhase} and {@link #endRate}. */
    void link() {
        if (offset.length < panels.count) {
            offset = new double[panels.kind.length];
            rate = new double[offset.length];
            rescalingGain = new double[offset.length];
            rescalingBend = new double[offset.length];
        }
        rescalingGain[0] = 1;
        double carried = 0;
        double carriedRate = panels.drift[0];
        for (int p = 1; p < panels.count; p++) {
            rescaling.cross(panels.end[p - 1], panels.scale[p - 1], panels.scale[p]);
            rescalingGain[p] = rescaling.gain;
            rescalingBend[p] = rescaling.bend;
            offset[p] =
                    rescaling.less(panels.turns[p] - panels.turns[p - 1]) - panels.start[p] + rescaling.gain * carried;
            rate[p] = rescaling.gain * carriedRate;
            carried = panels.gain[p] * offset[p];
            carriedRate = panels.gain[p] * rate[p] + panels.drift[p];
        }
        endPhase = panels.end[last()] + carried;
        endRate = carriedRate;
    }

    /** Takes the step. */
    void correct(double epsilonChange) {
        double largest = 0;
        double error = 0;
        endChange = 0;
        for (int p = 0; p < panels.count; p++) {
            double startChange = offset[p] + rate[p] * epsilonChange;
            double atRescaling = rescalingBend[p] * endChange * endChange;
            endChange = panels.gain[p] * startChange + panels.drift[p] * epsilonChange;
            double size;
            double inexactness = INEXACTNESS;
            if (panels.kind[p] == Kind.PHASE) {
                size = kernel.correct(panels, p, startChange, epsilonChange);
            } else {
                size = Math.abs(startChange) + Math.abs(endChange);
                inexactness = WAVE_INEXACTNESS;
            }
            panels.start[p] += startChange;
            panels.end[p] += endChange;
            double made = panels.kind[p] == Kind.GAP ? 0 : size * (CURVATURE * size + inexactness);
            error = panels.gain[p] * (rescalingGain[p] * error + atRescaling + made) + made;
            largest = Math.max(largest, size);
        }
        correction = largest;
        leftover = error;
    }

    /**
     * Finishes the phases at a fixed ε, and brings the amplitudes, which date from before the last step, up to them. Returns
     * the largest change of the phase.
     */
    public double settle(double epsilon) {
        double largest = 0;
        for (int pass = 0; pass < 2; pass++) {
            linearise(epsilon);
            link();
            correct(0);
            largest = Math.max(largest, correction);
        }
        return largest;
    }

    /** ∂(start of panel p)/∂ε. */
    public double rate(int p) {
        return rate[p];
    }

    /** The share by which the gain of the change of scale before panel p changes, for each radian of the phase. */
    public double nonlinearity(int p) {
        return p == 0 ? 0 : rescalingBend[p] / rescalingGain[p];
    }

    /** ∂(end of panel p)/∂(end of the panel before). */
    public double transfer(int p) {
        return rescalingGain[p] * panels.gain[p];
    }

    /** The squares of the panels' last Legendre coefficients, each carried to the end as an error of its phase is. */
    double roughness() {
        double sum = 0;
        for (int p = 0; p < panels.count; p++) {
            double tail =
                    panels.kind[p] == Kind.PHASE ? GaussLegendre.tail(panels.slope, p * NODES) + ITERATION_NOISE : 0;
            sum = transfer(p) * sum + tail * tail + (panels.kind[p] == Kind.WAVE ? panels.defect[p] : 0);
        }
        return sum;
    }

    /** What is left at the end of the error of a deep start, or of the last leap over a gap. */
    double leak() {
        double error = start.kind() == BoundaryValue.Kind.DEEP ? BoundaryValue.ANY_DECAYING_PHASE : 0;
        for (int p = 0; p < panels.count; p++) {
            error = panels.kind[p] == Kind.GAP ? BoundaryValue.ANY_DECAYING_PHASE : error * transfer(p);
        }
        return error;
    }

    /** ∫χ² (ε - 2mV), which is 2m times the kinetic energy, in the units in which {@link #endRate} is ∫χ². */
    double kinetic(double epsilon, double centrifugal) {
        double sum = 0;
        for (int p = 0; p < panels.count; p++) {
            double own = 0;
            for (int j = 0, i = p * NODES; j < NODES && panels.kind[p] != Kind.GAP; j++, i++) {
                double q = epsilon - panels.u[i] + centrifugal * panels.inverseSquare[i];
                own += GaussLegendre.WEIGHTS[j] * panels.density[i] * q;
            }
            sum = transfer(p) * sum + panels.gain[p] * own;
        }
        return sum;
    }
}
