package qlm.solver.continuation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoints;
import qlm.potential.proof.InequalityProof;
import qlm.potential.proof.Resolution;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.ForbiddenRegions;
import qlm.solver.eigen.AnalysedProblem;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Panels;

/**
 * For every problem of a stretch, proves what a cold shot proves for its own: that no well lies in what the mesh leaves
 * out, and that V is resolved on each panel. Each is tried for the box of parameters that the whole stretch spans, and where
 * that fails for its halves, down to single problems.
 */
final class StretchProof {
    /** The budget of cells for a box, which is cheaper to halve than to insist on, and for one problem. */
    private static final int BOX_CELLS = 300;

    private static final int POINT_CELLS = 50_000;

    /** A box may have this many times the unseen structure that its panel was made for, or that the last problem has. */
    private static final double GRACE = 16;

    /** A problem of the stretch, with its energy and the edges of its two branches' panels. */
    record Station(AnalysedProblem point, double energy, double[][] edges) {}

    private final List<Station> stations;
    private final DomainAnalysis closing;
    private final Map<Integer, Breakpoints> boxes = new HashMap<>();

    private StretchProof(List<Station> stations) {
        this.stations = stations;
        this.closing = stations.get(stations.size() - 1).point().domain();
    }

    /** Returns whether no well was left out. The shot holds the last problem, and its panels get the bounds of all. */
    static boolean holds(Shot shot, List<Station> stations) {
        StretchProof proof = new StretchProof(stations);
        return proof.holds(shot.left, 0) && proof.holds(shot.right, 1);
    }

    private boolean holds(Branch branch, int side) {
        int last = stations.size() - 1;
        Panels panels = branch.panels;
        if (branch.start().kind() != BoundaryValue.Kind.EXACT && !isForbidden(side, -1, 0, last - 1)) {
            return false;
        }
        for (int p = 0; p < panels.count; p++) {
            if (panels.kind[p] != Panels.Kind.GAP) {
                double[] own = unseen(side, p, last, last, 2, panels.negligible[p]);
                panels.unseen[p] =
                        Math.max(Resolution.sum(own), unseenBetween(side, p, 0, last - 1, own, panels.negligible[p]));
            } else if (!isForbidden(side, p, 0, last - 1)) {
                return false;
            }
        }
        return true;
    }

    /** Over panel p, or for p = -1 from the end of the domain to the first panel. The last problem's own is left to its estimate. */
    private boolean isForbidden(int side, int p, int first, int last) {
        if (first > last) {
            return true;
        }
        Problem a = stations.get(first).point().problem;
        Problem b = stations.get(last).point().problem;
        double from = Math.min(a.from(), b.from());
        double to = Math.max(a.to(), b.to());
        double energy = Double.NEGATIVE_INFINITY;
        for (int k = first; k <= last; k++) {
            energy = Math.max(energy, stations.get(k).energy());
        }
        EffectivePotential potential = stations.get(last).point().potential;
        InequalityProof proof = new InequalityProof(
                box(first, last),
                ForbiddenRegions.inequality(energy, 2 * Math.max(a.mass(), b.mass()), Math.min(a.l(), b.l()), from, to),
                x -> potential.evaluator().carefulValue(x, 0).value(),
                closing.forbidden().rounding(energy),
                first == last ? POINT_CELLS : BOX_CELLS);
        double[] span = span(side, Math.max(0, p), p + 1, first, last);
        boolean proved = proof.prove(
                p < 0 && side == 0 ? (closing.halved ? 0 : from) : span[0], p < 0 && side == 1 ? to : span[1]);
        int middle = (first + last) / 2;
        return proved
                || (first < last && isForbidden(side, p, first, middle) && isForbidden(side, p, middle + 1, last));
    }

    /**
     * No error is estimated between the ends, so a term that is far larger there than in the last problem has to be
     * resolved by the panel's own nodes, and not only by those of its halves.
     */
    private double unseenBetween(int side, int p, int first, int last, double[] own, double negligible) {
        if (first > last) {
            return 0;
        }
        double[] terms = unseen(side, p, first, last, 2, negligible);
        double[] whole = null;
        for (int t = 0; t < terms.length; t++) {
            if (terms[t] > GRACE * own[t]) {
                whole = whole == null ? unseen(side, p, first, last, 1, negligible) : whole;
                terms[t] = Math.max(terms[t], whole[t]);
            }
        }
        if (first == last || Resolution.sum(terms) <= GRACE * Math.max(negligible, Resolution.sum(own))) {
            return Resolution.sum(terms);
        }
        int middle = (first + last) / 2;
        return Math.max(
                unseenBetween(side, p, first, middle, own, negligible),
                unseenBetween(side, p, middle + 1, last, own, negligible));
    }

    private double[] unseen(int side, int p, int first, int last, int parts, double negligible) {
        double[] span = span(side, p, p + 1, first, last);
        double[] edges = stations.get(last).edges()[side];
        return new Resolution(box(first, last))
                .ofTerms(span[0], span[1], edges[p] + (edges[p + 1] - edges[p]) / 2, parts, negligible);
    }

    /** The least and the greatest place that two edges have. */
    private double[] span(int side, int one, int other, int first, int last) {
        double[] span = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[][] seen = null;
        for (int k = first; k <= last; k++) {
            double[][] edges = stations.get(k).edges();
            if (edges != seen) {
                span[0] = Math.min(span[0], Math.min(edges[side][one], edges[side][other]));
                span[1] = Math.max(span[1], Math.max(edges[side][one], edges[side][other]));
                seen = edges;
            }
        }
        return span;
    }

    /** V for the problems from {@code first} to {@code last}. */
    private Breakpoints box(int first, int last) {
        return boxes.computeIfAbsent(first * stations.size() + last, key -> {
            if (first == stations.size() - 1) {
                return closing.breakpoints();
            }
            AnalysedProblem point = stations.get(last).point();
            double[][] edges = stations.get(last).edges();
            Breakpoints own = first == last ? point.breakpoints(edges[0][0], edges[1][0]) : null;
            if (own != null) {
                return own;
            }
            PotentialEvaluator evaluator = stations.get(first).point().potential.evaluator();
            double[] lowest = evaluator.coefficients();
            double[] inputs = evaluator.breakpointInputs();
            double[] highest = point.potential.evaluator().coefficients();
            for (int k = 0; k < lowest.length; k++) {
                double low = Math.min(lowest[k], highest[k]);
                highest[k] = Math.max(lowest[k], highest[k]);
                lowest[k] = low;
            }
            Problem start = stations.get(first).point().problem;
            boolean unmoved =
                    Arrays.equals(inputs, closing.potential().evaluator().breakpointInputs())
                            && start.from() == closing.problem.from()
                            && start.to() == closing.problem.to();
            return closing.breakpoints().with(closing.breakpoints().bounds().over(lowest, highest), unmoved);
        });
    }
}
