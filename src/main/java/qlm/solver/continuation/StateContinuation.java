package qlm.solver.continuation;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.math.Series;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.AnalysedProblem;
import qlm.solver.eigen.Eigenvalue;
import qlm.solver.eigen.EigenvalueSearch;
import qlm.solver.eigen.ErrorBudget;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.shooting.PruferIntegrator;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;

/**
 * Follows one state along a {@link ParameterPath}: the warm start.
 *
 * <p>The mesh is kept, θ and ε are extrapolated from the points before, and the Newton iteration does the rest, mostly in
 * one step. The phases still add up to nπ and change only a little, so it is still state n. The last point of each
 * stretch gets an error estimate as a cold one does. The points before it are given out only then, with the {@link
 * StretchProof} that they miss no well, and the error that {@link StretchErrors} allows them. Wherever anything fails, the
 * stretch starts again from a cold search.
 */
public final class StateContinuation {
    /** A mesh whose error has grown to this share of the tolerance is replaced before it fails. */
    private static final double WORN_SHARE = 0.5;

    /** So is one on which a panel's decay has grown to this, where extrapolation begins to feed on its own errors. */
    private static final double STIFF_GAIN = Series.exp(-2 * 1.2 * PruferIntegrator.MAX_DECAY);

    private final Shot shot;
    private final ErrorEstimator estimator;

    private final EnergyExtrapolator energies = new EnergyExtrapolator();
    private final PhaseExtrapolator[] phases;
    private final PhaseExtrapolator[] starts;
    private final StretchErrors stretch = new StretchErrors();

    /** Null while the shot holds no state to go on from. */
    private @Nullable MovingMesh mesh;

    /** How many points the histories hold for the present mesh. */
    private int age;

    private int stride;

    /** {@code keepsHistory} says whether the states have their {@link State#corrections}. */
    public StateContinuation(ArrayMath math, boolean keepsHistory) {
        Kernel kernel = Kernel.on(math);
        this.shot = new Shot(kernel, keepsHistory);
        this.estimator = new ErrorEstimator(kernel);
        this.phases = new PhaseExtrapolator[] {new PhaseExtrapolator(math), new PhaseExtrapolator(math)};
        this.starts = new PhaseExtrapolator[] {new PhaseExtrapolator(math), new PhaseExtrapolator(math)};
    }

    /** Puts state n of each point from {@code first} to {@code last} into {@code states}. */
    public void run(ParameterPath path, int first, int last, int n, State[] states) {
        mesh = null;
        stride = ParameterPath.STRETCH;
        for (int index = first; index <= last; ) {
            int next = index;
            if (mesh != null && path.continuesAfter(index - 1)) {
                int end = Math.min(Math.min(path.endOfStretch(index - 1), index - 1 + stride), last);
                next = solveWarm(path, index, end, n, states);
            }
            if (next == index) {
                restoreEnergies(path, states, first, index);
                states[next++] = cold(path.point(index), n, index < last);
            }
            for (; index < next; index++) {
                path.point(index).tidy(n);
            }
        }
    }

    /** Makes the trend end at the point before {@code index} again. */
    private void restoreEnergies(ParameterPath path, State[] states, int first, int index) {
        energies.clear();
        for (int k = Math.max(first, index - EnergyExtrapolator.DEPTH); k < index; k++) {
            if (states[k].status() == Status.OK) {
                energies.add(2 * path.point(k).problem.mass() * states[k].energy());
            } else {
                energies.clear();
            }
        }
    }

    private State cold(AnalysedProblem point, int n, boolean hasNext) {
        EigenvalueSearch.Result result = EigenvalueSearch.find(shot, estimator, point, n, energies.guess());
        ErrorEstimator.Report held = result.held();
        mesh = null;
        if (held != null
                && hasNext
                && point.domain().breakpoints().covers(shot.left.panels.from[0], shot.right.panels.from[0])) {
            mesh = new MovingMesh(shot, point.domain());
            stretch.open(shot, held);
            age = 0;
            remember();
        }
        return result.state();
    }

    /** Solves points {@code first} to {@code last} warm. Returns the index after the last one that it gives out. */
    private int solveWarm(ParameterPath path, int first, int last, int n, State[] states) {
        List<StretchProof.Station> stations = new ArrayList<>(last - first + 1);
        for (int index = first; index <= last; index++) {
            AnalysedProblem point = path.point(index);
            if (mesh == null || !step(point, mesh)) {
                stride = Math.max(1, (index - first) / 2);
                return first;
            }
            stations.add(new StretchProof.Station(point, shot.epsilon() / point.potential.twoMass(), mesh.edges()));
        }
        DomainAnalysis domain = path.point(last).domain();

        ErrorEstimator.Report report = domain.fault() == null && StretchProof.holds(shot, stations)
                ? estimator.of(shot, domain, WorkBudget.forOneState())
                : ErrorEstimator.Report.UNFIT;
        double worst = stretch.close(shot, report, path, first, n, states);
        if (report.fragile()
                || !(worst <= ErrorBudget.USABLE_SHARE)
                || Eigenvalue.isBarelyBound(domain, shot.epsilon(), report.kinetic())) {
            stride = Math.max(1, (last - first + 1) / 2);
            return first;
        }
        stride = Math.min(ParameterPath.STRETCH, 2 * stride);
        stretch.open(shot, report);
        mesh = worst > WORN_SHARE || isStiff(shot.left.panels) || isStiff(shot.right.panels) ? null : mesh;
        return last + 1;
    }

    private static boolean isStiff(Panels panels) {
        for (int p = 0; p < panels.count; p++) {
            if (panels.kind[p] == Panels.Kind.PHASE && panels.gain[p] < STIFF_GAIN) {
                return true;
            }
        }
        return false;
    }

    /** Moves the shot on to the next point. */
    private boolean step(AnalysedProblem point, MovingMesh moving) {
        EffectivePotential potential = shot.potential().of(point.problem);
        long evaluations = potential.evaluator().evaluations();
        int iterations = shot.iterations();

        if (!moving.follow(point, potential)) {
            return false;
        }
        int used = Math.min(Math.min(age, PhaseExtrapolator.DEPTH), energies.order());
        double epsilon = energies.predict(Math.min(age, energies.order()));
        predict(0, shot.left.panels, used);
        predict(1, shot.right.panels, used);
        double goal = ErrorBudget.ITERATION_SHARE * ErrorBudget.aim(point.problem, epsilon, stretch.kinetic());
        if (!shot.convergeFrom(potential, epsilon, goal)) {
            return false;
        }
        remember();
        evaluations = potential.evaluator().evaluations() - evaluations;
        stretch.add(shot, shot.effort(shot.iterations() - iterations, true, evaluations));
        return true;
    }

    private void predict(int side, Panels panels, int used) {
        double boundary = panels.start[0];
        phases[side].predict(used, panels.theta, panels.count * NODES);
        starts[side].predict(used, panels.start, panels.count);
        panels.start[0] = boundary;
    }

    private void remember() {
        for (int side = 0; side < 2; side++) {
            Panels panels = (side == 0 ? shot.left : shot.right).panels;
            phases[side].add(panels.theta, panels.count * NODES);
            starts[side].add(panels.start, panels.count);
        }
        energies.add(shot.epsilon());
        age++;
    }
}
