package qlm.job.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qlm.job.input.Setting;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.table.TabulatedCurve;

/**
 * The key {@code potential}, read but not yet held against the grid.
 *
 * @param formula the part that may have parameters: all of it, or what is added to a table
 * @param setting where that formula was written
 * @param defaults the catalogue's values for the formula's parameters
 */
public record GivenPotential(
        Potential potential,
        Optional<TabulatedCurve> curve,
        String definition,
        Formula formula,
        Setting setting,
        Map<String, Double> defaults) {

    /** Refuses a name in the formula that nothing gives a value. */
    public void checkNames(List<String> gridNames, boolean radial) {
        if (!radial && formula.names().contains("l")) {
            throw setting.error("the formula uses l, which a problem on the whole line does not have; write it in r");
        }
        List<String> known = new ArrayList<>(gridNames);
        known.addAll(List.of("r", "x", "l"));
        setting.requireKnown(formula, known, Setting.GIVE_A_VALUE);
    }
}
