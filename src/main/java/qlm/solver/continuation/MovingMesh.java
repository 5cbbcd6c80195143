package qlm.solver.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Breakpoints;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.eigen.AnalysedProblem;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Panels;

/** Stretches a shot's mesh from one problem to the next, so that its edges stay on the walls and breaks that move. */
final class MovingMesh {
    /** A breakpoint may pass the old places of this many others in one step. */
    private static final int NEIGHBOURS = 4;

    private final Shot shot;
    private final List<Breakpoint> breaks = new ArrayList<>();
    private final boolean leftWall;
    private final boolean rightWall;

    /** The anchors' places when the mesh was made, and now: the left end, the breaks, the right end. */
    private final double[] original;

    private final double[] present;
    private final double[] leftEdges;
    private final double[] rightEdges;

    /** The edges of the two branches' panels as they are now. Each move makes new arrays. */
    private double[][] edges;

    /** The constants that had put the breakpoints where they are; null if none can come into the mesh unseen. */
    private double @Nullable [] inputs;

    MovingMesh(Shot shot, DomainAnalysis domain) {
        this.shot = shot;
        this.leftEdges = edges(shot.left.panels);
        this.rightEdges = edges(shot.right.panels);
        this.leftWall = !domain.halved && Double.isFinite(domain.problem.from());
        this.rightWall = Double.isFinite(domain.problem.to());
        double from = domain.left().position();
        double to = domain.right().position();
        for (Breakpoint breakpoint : domain.breakpoints().list()) {
            double place = breakpoint.position();
            boolean atEnd = Breakpoints.coincide(place, from) || Breakpoints.coincide(place, to);
            if (place >= leftEdges[0] && place <= rightEdges[0] && !atEnd) {
                breaks.add(breakpoint);
            }
        }
        this.original = new double[breaks.size() + 2];
        original[0] = from;
        for (int k = 0; k < breaks.size(); k++) {
            original[k + 1] = breaks.get(k).position();
        }
        original[original.length - 1] = to;
        this.present = original.clone();
        this.edges = new double[][] {leftEdges, rightEdges};
        // A new pole would show in the proof that V is resolved.
        PotentialEvaluator evaluator = domain.potential().evaluator();
        this.inputs = breaks.isEmpty() && !evaluator.hasBranches() ? null : evaluator.breakpointInputs();
    }

    /** The edges of the left branch's panels and of the right one's, each in its own direction. */
    double[][] edges() {
        return edges;
    }

    private static double[] edges(Panels panels) {
        double[] edges = Arrays.copyOf(panels.from, panels.count + 1);
        edges[panels.count] = panels.to[panels.count - 1];
        return edges;
    }

    /** Brings the mesh and its values of U to another problem. Returns false if a breakpoint comes, goes or passes another. */
    boolean follow(AnalysedProblem point, EffectivePotential potential) {
        double[] before = present.clone();
        int last = present.length - 1;
        present[0] = leftWall ? point.problem.from() : present[0];
        present[last] = rightWall ? point.problem.to() : present[last];
        double[] newInputs = inputs == null ? null : potential.evaluator().breakpointInputs();
        boolean changed = inputs != null && (!Arrays.equals(inputs, newInputs) || !Arrays.equals(before, present));
        inputs = newInputs;
        if (changed && !followBreakpoints(point)) {
            return false;
        }
        for (int k = 1; k <= last; k++) {
            if (!(present[k] > present[k - 1])) {
                return false;
            }
        }
        boolean moved = !Arrays.equals(before, present);
        fill(potential, shot.left.panels, leftEdges, moved);
        fill(potential, shot.right.panels, rightEdges, moved);
        edges = moved ? new double[][] {edges(shot.left.panels), edges(shot.right.panels)} : edges;
        return true;
    }

    private boolean followBreakpoints(AnalysedProblem point) {
        double width = edges[1][0] - edges[0][0];
        Breakpoints found = point.breakpoints(
                Math.max(present[0], edges[0][0] - width / 8),
                Math.min(present[present.length - 1], edges[1][0] + width / 8));
        if (found == null) {
            return false;
        }
        for (int k = 0; k < breaks.size(); k++) {
            present[k + 1] = nearestTwin(found, breaks.get(k), present[k + 1]);
        }
        double from = image(leftEdges[0]);
        double to = image(rightEdges[0]);
        int inside = 0;
        for (int i = found.indexOf(from);
                i < found.list().size() && found.list().get(i).position() <= to;
                i++) {
            inside += isAtEnd(found.list().get(i).position()) ? 0 : 1;
        }
        return inside == breaks.size() && found.covers(from, to);
    }

    private boolean isAtEnd(double place) {
        return Breakpoints.coincide(place, present[0]) || Breakpoints.coincide(place, present[present.length - 1]);
    }

    /** The place of the nearest breakpoint with the same cause, among the few next to the old place; or NaN. */
    private static double nearestTwin(Breakpoints found, Breakpoint old, double place) {
        double nearest = Double.NaN;
        int next = found.indexOf(place);
        for (int i = Math.max(0, next - NEIGHBOURS); i < Math.min(found.list().size(), next + NEIGHBOURS); i++) {
            Breakpoint candidate = found.list().get(i);
            boolean twin = candidate.source() == old.source() && candidate.level() == old.level();
            nearest = twin && !(Math.abs(nearest - place) < Math.abs(candidate.position() - place))
                    ? candidate.position()
                    : nearest;
        }
        return nearest;
    }

    private void fill(EffectivePotential potential, Panels panels, double[] edges, boolean moved) {
        if (!moved) {
            potential.refill(panels, 0, panels.count);
            return;
        }
        for (int p = 0; p < panels.count; p++) {
            panels.place(p, p == 0 ? image(edges[0]) : panels.to[p - 1], image(edges[p + 1]));
        }
        potential.fill(panels, 0, panels.count);
    }

    /** Linear between anchors, and a shift beyond the outermost. */
    private double image(double edge) {
        int found = Arrays.binarySearch(original, edge);
        if (found >= 0) {
            return present[found];
        }
        int above = -found - 1;
        int below = above - 1;
        int nearer = edge - original[below] < original[above] - edge ? below : above;
        double stretch = (present[above] - present[below]) / (original[above] - original[below]);
        return present[nearer] + (edge - original[nearer]) * (Double.isFinite(stretch) ? stretch : 1);
    }
}
