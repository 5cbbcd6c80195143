package qlm.solver.domain;

import static qlm.solver.spectral.GaussLegendre.NODES;

import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Panels;

/** U = 2mV + l(l+1)/r² for the problem in hand, by fast or by careful arithmetic. */
public final class EffectivePotential {
    private final ArrayMath math;
    private Problem problem;
    private PotentialEvaluator sampler;
    private double twoMass;
    private double centrifugal;
    private boolean careful;

    /** If set, V is measured from this limit. */
    private @Nullable Asymptote level;

    /** Otherwise from this value. */
    private double origin;

    public EffectivePotential(Problem first, ArrayMath math) {
        this.math = math;
        this.problem = first;
        this.sampler = new PotentialEvaluator(first.potential(), math);
        turnTo(first);
    }

    /** Turns to a problem, with fast arithmetic. */
    public void turnTo(Problem next) {
        if (!sampler.serves(next.potential())) {
            sampler = new PotentialEvaluator(next.potential(), math);
        }
        sampler.bind(next.potential(), next.mass(), next.l());
        problem = next;
        twoMass = 2 * next.mass();
        centrifugal = next.l() * (next.l() + 1.0);
        careful = false;
        level = null;
        origin = 0;
    }

    public void setCareful(boolean isCareful) {
        careful = isCareful;
    }

    /** Until the next {@link #turnTo}: careful arithmetic, V measured from this limit, and the mass times a factor. */
    public void measureFrom(Asymptote limit, double massFactor) {
        careful = true;
        level = limit;
        twoMass = 2 * problem.mass() * massFactor;
    }

    /** Until the next {@link #turnTo}: V measured from this value, which takes careful arithmetic unless it is 0. */
    public void measureFrom(double newOrigin) {
        origin = newOrigin;
        careful |= newOrigin != 0;
    }

    public double origin() {
        return origin;
    }

    public boolean isCareful() {
        return careful;
    }

    public Problem problem() {
        return problem;
    }

    public PotentialEvaluator sampler() {
        return sampler;
    }

    public double twoMass() {
        return twoMass;
    }

    /** l(l+1). */
    public double centrifugal() {
        return centrifugal;
    }

    /** U where the potential is {@code v}. */
    public double u(double x, double v) {
        return centrifugal == 0 ? twoMass * v : twoMass * v + centrifugal / (x * x);
    }

    public double u(double x) {
        return u(x, careful ? carefully(x, 0).value() : sampler.value(x));
    }

    /** d²U at a distance d from a wall, by careful arithmetic, since d may be lost in the wall's position. */
    public double strength(double wall, double offset) {
        return offset * offset * u(wall + offset, carefully(wall, offset).value());
    }

    /** U as the survey measures it, whatever the origin. */
    public double plainU(double x) {
        return u(x, sampler.value(x));
    }

    private PotentialEvaluator.Estimate carefully(double base, double offset) {
        return level == null ? sampler.carefulExcess(base, offset, origin) : sampler.carefulExcess(base, offset, level);
    }

    private PotentialEvaluator.Estimate carefully(Panels panels, int node) {
        int p = node / NODES;
        return carefully(panels.from[p], (panels.to[p] - panels.from[p]) * GaussLegendre.PLACES[node % NODES]);
    }

    /** Fills in U on panels {@code first} to {@code last - 1}, which were placed anew. */
    public void fill(Panels panels, int first, int last) {
        for (int i = first * NODES; i < last * NODES; i++) {
            panels.inverseSquare[i] = centrifugal == 0 ? 0 : 1 / (panels.x[i] * panels.x[i]);
        }
        refill(panels, first, last);
    }

    /** As {@link #fill}, for panels that have not moved since then. */
    public void refill(Panels panels, int first, int last) {
        if (careful) {
            for (int i = first * NODES; i < last * NODES; i++) {
                panels.u[i] = carefully(panels, i).value();
            }
        } else {
            sampler.values(panels.x, panels.u, first * NODES, last * NODES);
        }
        math.combine(twoMass, panels.u, centrifugal, panels.inverseSquare, panels.u, first * NODES, last * NODES);
    }

    /** V at each node, and a bound on its error. */
    public void sampleWithErrors(Panels panels, double[] v, double[] error) {
        if (!careful) {
            sampler.valuesWithErrors(panels.x, true, v, error, panels.count * NODES);
            return;
        }
        for (int i = 0; i < panels.count * NODES; i++) {
            PotentialEvaluator.Estimate estimate = carefully(panels, i);
            v[i] = estimate.value();
            error[i] = estimate.error();
        }
    }
}
