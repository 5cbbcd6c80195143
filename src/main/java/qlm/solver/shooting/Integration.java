package qlm.solver.shooting;

import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;

/**
 * The settings of one integration: of which U, over which domain, how finely, and at what cost at most.
 *
 * @param tailBias -1 or 1 to start in an {@link OscillatingTail} with the least or the greatest χ'/χ that it allows
 */
public record Integration(
        DomainAnalysis domain, EffectivePotential potential, Precision precision, WorkBudget budget, int tailBias) {
    public Integration(DomainAnalysis domain, EffectivePotential potential, Precision precision, WorkBudget budget) {
        this(domain, potential, precision, budget, 0);
    }
}
