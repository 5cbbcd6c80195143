package qlm.solver.shooting;

import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;

/** The settings of one integration: of which U, over which domain, how finely, and at what cost at most. */
public record Integration(
        DomainAnalysis domain, EffectivePotential potential, Precision precision, WorkBudget budget) {}
