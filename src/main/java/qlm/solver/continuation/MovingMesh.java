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

    MovingMesh(Shot shot, DomainAnalysis survey) {
        this.shot = shot;
        this.leftEdges = edges(shot.left.panels);
        this.rightEdges = edges(shot.right.panels);
        this.leftWall = !survey.halved && Double.isFinite(survey.problem.from());
        this.rightWall = Double.isFinite(survey.problem.to());
        double from = survey.left().position();
        double to = survey.right().position();
        for (Landmark landmark : survey.landmarks().breaks()) {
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

    /** Brings the mesh and its values of U to the equation's problem. Returns false if the anchors cross or vanish. */
    boolean follow() {
        EffectivePotential equation = shot.equation;
        boolean moved = false;
        for (int k = 0; k < present.length; k++) {
            double place = present[k];
            if (k == 0 || k == present.length - 1) {
                place = k == 0
                        ? (leftWall ? equation.problem().from() : place)
                        : rightWall ? equation.problem().to() : place;
            } else {
                place = equation.sampler().follow(breaks.get(k - 1), place);
            }
            if (k > 0 && !(place > present[k - 1])) {
                return false;
            }
            moved |= place != present[k];
            present[k] = place;
        }
        fill(shot.left.panels, leftEdges, moved);
        fill(shot.right.panels, rightEdges, moved);
        return true;
    }

    private void fill(Panels panels, double[] edges, boolean moved) {
        if (!moved) {
            shot.equation.refill(panels, 0, panels.count);
            return;
        }
        for (int p = 0; p < panels.count; p++) {
            panels.place(p, p == 0 ? image(edges[0]) : panels.to[p - 1], image(edges[p + 1]));
        }
        shot.equation.fill(panels, 0, panels.count);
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
