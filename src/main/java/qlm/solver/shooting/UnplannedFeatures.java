package qlm.solver.shooting;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.List;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.PotentialProfile;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Panels;

/**
 * The wells and barriers that a branch has crossed and the profile did not show. V is resolved on each panel, so its nodes
 * show them all. They do not spoil the mismatch, but the branches have to be matched in the state's own well.
 */
final class UnplannedFeatures {
    /** A well is new if it is this many times deeper under ε than the profile has it. */
    private static final double DEEPER = 2;

    /** A barrier with less action than this hardly parts two wells. */
    private static final double THICK = 2;

    /** A well that is under this share of the size of U may be rounding. */
    private static final double FAINT = 1e-13;

    private final PotentialProfile profile;
    private final Panels panels;
    private final double epsilon;
    private final double origin;
    private final double rounding;
    private final List<Double> places;

    private UnplannedFeatures(
            DomainAnalysis domain, Panels panels, double epsilon, double origin, List<Double> places) {
        this.profile = domain.profile();
        this.rounding = FAINT * (Math.abs(origin + epsilon) + Math.abs(domain.bottom()));
        this.panels = panels;
        this.epsilon = epsilon;
        this.origin = origin;
        this.places = places;
    }

    /** Adds the nodes that show them to {@code places}. ε is measured from {@code origin}, as the branch's U is. */
    static void collect(Branch branch, DomainAnalysis domain, double epsilon, double origin, List<Double> places) {
        new UnplannedFeatures(domain, branch.panels, epsilon, origin, places).walk();
    }

    /** Cuts the nodes into runs that are all allowed or all forbidden. */
    private void walk() {
        int nodes = panels.count * NODES;
        int first = 0;
        boolean allowed = false;
        for (int i = 0; i <= nodes; i++) {
            boolean here =
                    i < nodes && panels.kind[i / NODES] != Panels.Kind.GAP && panels.u[i] < epsilon && depth(i) > 0;
            if (here != allowed) {
                if (allowed ? isNewWell(first, i - 1) : first > 0 && isNewBarrier(first, i - 1)) {
                    add(first, i - 1);
                }
                first = i;
                allowed = here;
            }
        }
    }

    private double depth(int node) {
        return epsilon - panels.u[node] - profile.langer(panels.x[node]);
    }

    private boolean isNewWell(int first, int last) {
        int deepest = first;
        for (int i = first; i <= last; i++) {
            deepest = panels.u[i] < panels.u[deepest] ? i : deepest;
        }
        double depth = Math.max(depth(deepest), depth((first + last) / 2));
        int from = Math.max(0, profile.indexOf(Math.min(panels.x[first], panels.x[last])) - 1);
        int to = Math.min(profile.size - 1, profile.indexOf(Math.max(panels.x[first], panels.x[last])));

        for (int k = from; k <= to; k++) {
            if (depth <= DEEPER * Math.max(0, origin + epsilon - profile.w[k]) + rounding) {
                return false;
            }
        }
        return true;
    }

    private boolean isNewBarrier(int first, int last) {
        int to = profile.indexOf(Math.max(panels.x[first], panels.x[last]));
        for (int k = profile.indexOf(Math.min(panels.x[first], panels.x[last])); k < to; k++) {
            if (profile.w[k] >= origin + epsilon) {
                return false;
            }
        }
        double action = 0;
        for (int i = first; i <= last; i++) {
            action += GaussLegendre.WEIGHTS[i % NODES]
                    * panels.width(i / NODES)
                    * Math.sqrt(Math.max(0, panels.u[i] - epsilon));
        }
        return action > THICK;
    }

    /** The run's nodes and one on each side; of a long run, a choice with the lowest. */
    private void add(int first, int last) {
        int lowest = first;
        for (int i = first; i <= last; i++) {
            lowest = depth(i) > depth(lowest) ? i : lowest;
        }
        places.add(panels.x[lowest]);
        places.add(panels.x[Math.max(0, first - 1)]);
        places.add(panels.x[Math.min(panels.count * NODES - 1, last + 1)]);
        int stride = 1 + (last - first) / 12;
        for (int i = first; i <= last; i += stride) {
            places.add(panels.x[i]);
        }
    }
}
