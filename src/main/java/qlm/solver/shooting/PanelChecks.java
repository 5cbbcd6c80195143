package qlm.solver.shooting;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.Arrays;
import qlm.potential.proof.Resolution;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.Panels;

/** What a panel's own values of U cannot tell: whether V has structure between them, and whether they are only rounding. */
final class PanelChecks {
    private final Panels panels;
    private final EffectivePotential potential;
    private final Resolution resolution;
    private final WorkBudget budget;

    PanelChecks(Panels panels, Integration setting) {
        this.panels = panels;
        this.potential = setting.potential();
        this.resolution = new Resolution(setting.domain().breakpoints());
        this.budget = setting.budget();
    }

    /** Whether the structure of U that panel p's nodes could miss is proved to be no more than this. The panel keeps both. */
    boolean isResolved(int p, double negligible) {
        panels.negligible[p] = negligible / potential.twoMass();
        panels.unseen[p] = resolution.unseen(panels.from[p], panels.to[p], panels.negligible[p]);
        boolean resolved = panels.unseen[p] <= panels.negligible[p];
        budget.spend(resolved ? 0 : 10L + 2L * potential.evaluator().size());
        return resolved;
    }

    /** The same for a phase panel that has its scale and this mean |Q|: a change δU moves θ by ∫δU sin²θ/S. */
    boolean isResolved(int p, double meanSize, double phaseError) {
        double h = panels.width(p);
        double scale = panels.scale[p];
        double sin = Math.min(1, Math.abs(panels.start[p]) + h * Math.max(scale, meanSize / scale));
        return isResolved(p, phaseError * scale / (h * sin * sin));
    }

    /** Whether V's rounding alone is near the roughness allowed. Extended precision may mend that, and a finer mesh cannot. */
    boolean isRounding(int p, double meanSize, double allowed) {
        if (potential.isExtended()) {
            return false;
        }
        double[] errors = new double[NODES];
        potential
                .evaluator()
                .valuesWithErrors(
                        Arrays.copyOfRange(panels.x, p * NODES, (p + 1) * NODES),
                        true,
                        new double[NODES],
                        errors,
                        NODES);
        double h = panels.width(p);
        return GaussLegendre.mean(errors, 0) * potential.twoMass() * h * Math.min(h, 1 / Math.sqrt(meanSize))
                > allowed / 16;
    }
}
