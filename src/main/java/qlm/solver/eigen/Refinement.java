package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.WorkBudget;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;

/** One rung of the ladder that a search climbs until its error is small enough: a mesh, an arithmetic and a first guess. */
record Refinement(Integration setting, double guess) {
    /** Where the state's own energies are under this share of a constant in V, rounding would make V look rough. */
    private static final double DWARFED = 1e-7;

    /** The same from {@link #HIGH_N} on, since oscillatory panels need V to all its digits. */
    private static final double DWARFED_AT_HIGH_N = 0.01;

    private static final int HIGH_N = 1000;

    /** V is measured from the bottom or the threshold, if either dwarfs the state's distance from it. */
    static Refinement first(DomainAnalysis domain, int n, double guess, WorkBudget budget) {
        double nearest = domain.threshold - guess < guess - domain.bottom() ? domain.threshold : domain.bottom();
        boolean dwarfed = Math.abs(guess - nearest) < (n > HIGH_N ? DWARFED_AT_HIGH_N : DWARFED) * Math.abs(nearest);
        EffectivePotential plain = domain.potential();
        EffectivePotential potential = dwarfed ? plain.measuredFrom(nearest / plain.twoMass()) : plain;
        return new Refinement(
                new Integration(domain, potential, Precision.first(domain.problem.tolerance()), budget), guess);
    }

    boolean isLast() {
        return setting.precision().isFinest() && setting.potential().isExtended();
    }

    /** The rung that mends what limited this one's result. */
    Refinement after(@Nullable Eigenvalue found) {
        Precision precision = setting.precision();
        if (found == null) {
            return next(againstRounding(guess), precision.finer(), guess);
        }
        double epsilon = found.epsilon();
        boolean noisy = !(found.report().rounding()
                < ErrorBudget.COMFORTABLE_SHARE / 2 * found.allowed(setting.domain().problem));
        if (!found.converged()) {
            // Levels closer than the error: only the best that there is may tell them apart.
            return next(
                    noisy ? againstRounding(epsilon) : setting.potential().inExtendedPrecision(),
                    Precision.finest(),
                    epsilon);
        }
        if (noisy) {
            return next(
                    againstRounding(epsilon),
                    setting.potential().isExtended() ? precision.finer() : precision,
                    epsilon);
        }
        return next(
                precision.isFinest() ? setting.potential().inExtendedPrecision() : setting.potential(),
                precision.finer(),
                epsilon);
    }

    /** Extended precision, with V measured from the threshold if ε is near that. */
    private EffectivePotential againstRounding(double epsilon) {
        double threshold = setting.domain().threshold;
        EffectivePotential extended = setting.potential().inExtendedPrecision();
        return threshold - epsilon < Math.abs(threshold) / 2
                ? extended.measuredFrom(threshold / extended.twoMass())
                : extended;
    }

    private Refinement next(EffectivePotential potential, Precision precision, double newGuess) {
        return new Refinement(new Integration(setting.domain(), potential, precision, setting.budget()), newGuess);
    }
}
