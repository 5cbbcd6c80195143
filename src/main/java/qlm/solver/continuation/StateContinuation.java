package qlm.solver.continuation;

import static qlm.solver.spectral.GaussLegendre.NODES;

import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.math.Series;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.eigen.AnalysedProblem;
import qlm.solver.eigen.EigenvalueSearch;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.shooting.PruferIntegrator;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Panels;

/**
 * Follows one state along a {@link ParameterPath}: the warm start.
 *
 * <p>The mesh is kept, θ and ε are extrapolated from the points before, and the Newton iteration does the rest, mostly in
 * one step. The phases still add up to nπ and change only a little, so it is still state n. The last point of each
 * stretch is surveyed and audited as a cold one is, and the points before it are given out only then, with the error
 * that the {@link SegmentErrors} allows them. Wherever anything fails, the stretch starts again from a cold search.
 */
public final class StateContinuation {
    /** A mesh whose error has grown to this share of the tolerance is replaced before it fails. */
    private static final double WORN_SHARE = 0.5;

    /** So is one on which a panel's decay has grown to this, where extrapolation begins to feed on its own errors. */
    private static final double STIFF_GAIN = Series.exp(-2 * 1.2 * PruferIntegrator.MAX_DECAY);

    private final Shot shot;
    private final ErrorEstimator audit;
    private final EigenvalueSearch search;
    private final EnergyExtrapolator trend = new EnergyExtrapolator();
    private final PhaseExtrapolator[] phases;
    private final PhaseExtrapolator[] starts;
    private final SegmentErrors stretch = new SegmentErrors();

    /** Null while the shot holds no state to go on from. */
    private @Nullable MovingMesh anchors;

    private boolean careful;

    /** How many points the histories hold for the present mesh. */
    private int age;

    private int stride;

    public StateContinuation(Shot shot, ErrorEstimator audit, ArrayMath math) {
        this.shot = shot;
        this.audit = audit;
        this.search = new EigenvalueSearch(shot, audit);
        this.phases = new PhaseExtrapolator[] {new PhaseExtrapolator(math), new PhaseExtrapolator(math)};
        this.starts = new PhaseExtrapolator[] {new PhaseExtrapolator(math), new PhaseExtrapolator(math)};
    }

    /** Puts state n of each point from {@code first} to {@code last} into {@code states}. */
    public void run(ParameterPath path, int first, int last, int n, State[] states) {
        anchors = null;
        stride = ParameterPath.STRETCH;
        for (int index = first; index <= last; ) {
            int next = index;
            if (anchors != null && path.continuesAfter(index - 1)) {
                int end = Math.min(Math.min(path.endOfStretch(index - 1), index - 1 + stride), last);
                next = solveWarm(path, index, end, n, states);
            }
            if (next == index) {
                restoreTrend(path, states, first, index);
                states[next++] = cold(path.site(index), n, index < last);
            }
            for (; index < next; index++) {
                path.site(index).tidy(n);
            }
        }
    }

    /** Makes the trend end at the point before {@code index} again. */
    private void restoreTrend(ParameterPath path, State[] states, int first, int index) {
        trend.clear();
        for (int k = Math.max(first, index - EnergyExtrapolator.DEPTH); k < index; k++) {
            if (states[k].status() == Status.OK) {
                trend.add(2 * path.site(k).problem.mass() * states[k].energy());
            } else {
                trend.clear();
            }
        }
    }

    private State cold(AnalysedProblem site, int n, boolean hasNext) {
        State state = search.find(site, n, trend.guess());
        EigenvalueSearch.Finding held = search.held();
        anchors = null;
        if (held != null && hasNext && state.status() == Status.OK) {
            anchors = new MovingMesh(shot, site.survey());
            stretch.open(shot, held.report());
            careful = shot.equation.isCareful();
            age = 0;
            remember();
        }
        return state;
    }

    /** Solves points {@code first} to {@code last} warm. Returns the index after the last one that it vouches for. */
    private int solveWarm(ParameterPath path, int first, int last, int n, State[] states) {
        for (int index = first; index <= last; index++) {
            if (!step(path.site(index))) {
                stride = Math.max(1, (index - first) / 2);
                return first;
            }
        }
        AnalysedProblem site = path.site(last);
        shot.equation.setCareful(false);
        DomainAnalysis survey = site.survey();
        shot.equation.setCareful(careful);
        ErrorEstimator.Report report = survey.fault() == null ? audit.of(survey) : ErrorEstimator.Report.UNFIT;
        double worst = stretch.close(shot, report, path, first, n, states);
        if (report.fragile()
                || !(worst <= EigenvalueSearch.USABLE_SHARE)
                || EigenvalueSearch.isBarelyBound(survey, shot.epsilon, report)) {
            stride = Math.max(1, (last - first + 1) / 2);
            return first;
        }
        stride = Math.min(ParameterPath.STRETCH, 2 * stride);
        stretch.open(shot, report);
        anchors = worst > WORN_SHARE || isStiff(shot.left.panels) || isStiff(shot.right.panels) ? null : anchors;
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
    private boolean step(AnalysedProblem site) {
        long evaluations = site.turnTo().evaluations();
        int iterations = shot.iterations;
        shot.equation.setCareful(careful);
        if (anchors == null || !anchors.follow()) {
            return false;
        }
        int used = Math.min(Math.min(age, PhaseExtrapolator.DEPTH), trend.order());
        shot.epsilon = trend.predict(Math.min(age, trend.order()));
        predict(0, shot.left.panels, used);
        predict(1, shot.right.panels, used);
        double allowed = EigenvalueSearch.aim(site.problem) * Math.max(Math.abs(shot.epsilon), stretch.kinetic());
        if (!shot.polish(EigenvalueSearch.ITERATION_SHARE * allowed)) {
            return false;
        }
        remember();
        evaluations = shot.equation.sampler().evaluations() - evaluations;
        stretch.add(shot, shot.effort(shot.iterations - iterations, true, evaluations));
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
        trend.add(shot.epsilon);
        age++;
    }
}
