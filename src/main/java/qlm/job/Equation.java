package qlm.job;

import java.util.Optional;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.potential.table.TableBounds;

/**
 * What is solved at every point of the grid.
 *
 * @param curve the bounds of the potential, if it is made of tables
 * @param definition the potential in a canonical spelling, for the fingerprint
 */
@Internal
public record Equation(
        Potential potential,
        Optional<TableBounds> curve,
        String definition,
        Optional<Walls> interval,
        Optional<Units> units,
        double tolerance) {
    /** What turns a mass in the job's units into the solver's, for which ħ = 1. */
    public double massScale() {
        return units.isPresent() ? units.get().massScale() : 1;
    }
}
