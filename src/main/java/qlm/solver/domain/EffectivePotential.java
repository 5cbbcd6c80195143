package qlm.solver.domain;

import static qlm.solver.spectral.GaussLegendre.NODES;

import org.jspecify.annotations.Nullable;
import qlm.potential.eval.Asymptote;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Panels;

/**
 * U = 2m (V - V₀) + l(l+1)/r² for one problem, with the arithmetic by which it is computed. It is immutable, but serves
 * only the thread of its {@link Evaluators}. V₀ is 0 unless a large constant in V would swamp the state's own energies.
 */
public final class EffectivePotential {
    /**
     * @param origin V₀
     * @param limit V₀ to all its digits, if it is V's limit
     */
    record Arithmetic(
            boolean extended, double origin, @Nullable Asymptote limit, double massFactor) {
        static final Arithmetic PLAIN = new Arithmetic(false, 0, null, 1);
    }

    private final Evaluators evaluators;
    private final Problem problem;
    private final Arithmetic arithmetic;
    private final double twoMass;
    private final double centrifugal;

    EffectivePotential(Evaluators evaluators, Problem problem, Arithmetic arithmetic) {
        this.evaluators = evaluators;
        this.problem = problem;
        this.arithmetic = arithmetic;
        this.twoMass = 2 * problem.mass() * arithmetic.massFactor();
        this.centrifugal = problem.l() * (problem.l() + 1.0);
    }

    /** The same arithmetic for another problem. */
    public EffectivePotential of(Problem other) {
        return new EffectivePotential(evaluators, other, arithmetic);
    }

    public EffectivePotential inExtendedPrecision() {
        return with(new Arithmetic(true, arithmetic.origin(), arithmetic.limit(), arithmetic.massFactor()));
    }

    /** With this V₀, which takes extended precision unless it is 0. */
    public EffectivePotential measuredFrom(double origin) {
        return with(new Arithmetic(isExtended() || origin != 0, origin, null, 1));
    }

    /** In extended precision, with V's limit for V₀, and the mass times a factor. */
    public EffectivePotential measuredFrom(Asymptote limit, double massFactor) {
        return with(new Arithmetic(true, limit.limit(), limit, massFactor));
    }

    private EffectivePotential with(Arithmetic other) {
        return new EffectivePotential(evaluators, problem, other);
    }

    /** 2m V₀: what an ε that is measured as this U is lacks of the problem's own. */
    public double origin() {
        return 2 * problem.mass() * arithmetic.origin();
    }

    public boolean isExtended() {
        return arithmetic.extended();
    }

    /** What a panel costs of a {@link WorkBudget}. */
    public int panelCost() {
        return isExtended() ? 6 + evaluator().size() : 2 + evaluator().size() / 8;
    }

    public Problem problem() {
        return problem;
    }

    /** V itself. It serves until another problem's is asked for. */
    public PotentialEvaluator evaluator() {
        return evaluators.at(problem);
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
        return u(x, isExtended() ? extendedValue(x, 0).value() : evaluator().value(x));
    }

    /** d²U at a distance d from a wall, in extended precision, since d may be lost in the wall's position. */
    public double strength(double wall, double offset) {
        return offset * offset * u(wall + offset, extendedValue(wall, offset).value());
    }

    private PotentialEvaluator.Estimate extendedValue(double base, double offset) {
        Asymptote limit = arithmetic.limit();
        return limit == null
                ? evaluator().extendedExcess(base, offset, arithmetic.origin())
                : evaluator().extendedExcess(base, offset, limit);
    }

    private PotentialEvaluator.Estimate extendedValue(Panels panels, int node) {
        int p = node / NODES;
        return extendedValue(panels.from[p], (panels.to[p] - panels.from[p]) * GaussLegendre.PLACES[node % NODES]);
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
        if (isExtended()) {
            for (int i = first * NODES; i < last * NODES; i++) {
                panels.u[i] = extendedValue(panels, i).value();
            }
        } else {
            evaluator().values(panels.x, panels.u, first * NODES, last * NODES);
        }
        evaluators
                .math()
                .combine(twoMass, panels.u, centrifugal, panels.inverseSquare, panels.u, first * NODES, last * NODES);
    }

    /** V - V₀ at each node, and a bound on its error. */
    public void sampleWithErrors(Panels panels, double[] v, double[] error) {
        if (!isExtended()) {
            evaluator().valuesWithErrors(panels.x, true, v, error, panels.count * NODES);
            return;
        }
        for (int i = 0; i < panels.count * NODES; i++) {
            PotentialEvaluator.Estimate estimate = extendedValue(panels, i);
            v[i] = estimate.value();
            error[i] = estimate.error();
        }
    }
}
