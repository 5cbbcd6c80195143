package qlm.solver.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qlm.potential.program.Landmark;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Landmarks;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Panels;

/** Stretches a shot's mesh from one problem to the next, so that its edges stay on the walls and breaks that move. */
final class MovingMesh {
    private final Shot shot;
    private final List<Landmark> breaks = new ArrayList<>();
    private final boolean leftWall;
    private final boolean rightWall;

    /** The anchors' places when the mesh was made, and now: the left end, the breaks, the right end. */
    private final double[] original;

    private final double[] present;
    private final double[] leftEdges;
    private final double[] rightEdges;

    MovingMesh(Shot shot, DomainAnalysis domain) {
        this.shot = shot;
        this.leftEdges = edges(shot.left.panels);
        this.rightEdges = edges(shot.right.panels);
        this.leftWall = !domain.halved && Double.isFinite(domain.problem.from());
        this.rightWall = Double.isFinite(domain.problem.to());
        double from = domain.left().position();
        double to = domain.right().position();
        for (Landmark landmark : domain.landmarks().breaks()) {
            double place = landmark.position();
            boolean atEnd = Landmarks.coincide(place, from) || Landmarks.coincide(place, to);
            if (place >= leftEdges[0] && place <= rightEdges[0] && !atEnd) {
                breaks.add(landmark);
            }
        }
        this.original = new double[breaks.size() + 2];
        original[0] = from;
        for (int k = 0; k < breaks.size(); k++) {
            original[k + 1] = breaks.get(k).position();
        }
        original[original.length - 1] = to;
        this.present = original.clone();
    }

    private static double[] edges(Panels panels) {
        double[] edges = Arrays.copyOf(panels.from, panels.count + 1);
        edges[panels.count] = panels.to[panels.count - 1];
        return edges;
    }

    /** Brings the mesh and its values of U to another problem. Returns false if the anchors cross or vanish. */
    boolean follow(EffectivePotential potential) {
        boolean moved = false;
        for (int k = 0; k < present.length; k++) {
            double place = present[k];
            if (k == 0 || k == present.length - 1) {
                place = k == 0
                        ? (leftWall ? potential.problem().from() : place)
                        : rightWall ? potential.problem().to() : place;
            } else {
                place = potential.evaluator().follow(breaks.get(k - 1), place);
            }
            if (k > 0 && !(place > present[k - 1])) {
                return false;
            }
            moved |= place != present[k];
            present[k] = place;
        }
        fill(potential, shot.left.panels, leftEdges, moved);
        fill(potential, shot.right.panels, rightEdges, moved);
        return true;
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
