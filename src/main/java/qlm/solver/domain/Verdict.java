package qlm.solver.domain;

import java.util.function.Supplier;

/** How an attempt to prove something of V has ended. */
public enum Verdict {
    PROVED,
    /** It is not so, and the {@link DomainAnalysis} now knows better: plan again. */
    LEARNT,
    /** Neither could be shown. The {@link WorkBudget} has the place. */
    OPEN;

    /** The next step's verdict, if this one has been proved. */
    public Verdict and(Supplier<Verdict> next) {
        return this == PROVED ? next.get() : this;
    }
}
