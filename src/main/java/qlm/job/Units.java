package qlm.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qlm.Internal;
import qlm.job.Unit.Quantity;
import qlm.job.input.Setting;

/**
 * The units of all of a job's input and output. Nothing is converted but the mass: ħ enters the equation only through
 * ħ²/2m, so with {@link #massScale} the solver works in the job's own energy and length.
 */
@Internal
public record Units(Unit energy, Unit length, Unit mass) {
    private static final String EXAMPLE = "{energy: eV, length: angstrom, mass: u}";

    public static Units read(Setting units) {
        units.allowKeys(List.of("energy", "length", "mass"), EXAMPLE);
        return new Units(read(units, Quantity.ENERGY), read(units, Quantity.LENGTH), read(units, Quantity.MASS));
    }

    /** By quantity, as a job file would give them. */
    public Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        labels.put(Quantity.ENERGY.key(), energy.label());
        labels.put(Quantity.LENGTH.key(), length.label());
        labels.put(Quantity.MASS.key(), mass.label());
        return labels;
    }

    /** The mass unit times the energy unit times the length unit squared, over ħ². */
    double massScale() {
        return mass.inAtomicUnits() * energy.inAtomicUnits() * length.inAtomicUnits() * length.inAtomicUnits();
    }

    /**
     * The physical constants that a formula may use, by name: {@code hbar} such that ħ²/(2·mass·length²) is an energy,
     * and {@code hbarc} and {@code e2} = e²/4πε₀, each an energy times a length.
     */
    public Map<String, Double> constants() {
        double e2 = 1 / (energy.inAtomicUnits() * length.inAtomicUnits());
        return Map.of("hbar", 1 / Math.sqrt(massScale()), "hbarc", Unit.hbarcInAtomicUnits() * e2, "e2", e2);
    }

    private static Unit read(Setting units, Quantity quantity) {
        Setting unit = units.find(quantity.key())
                .orElseThrow(() ->
                        units.error("the unit of " + quantity.key() + " is missing; give all three, as in " + EXAMPLE));
        return Unit.read(unit, quantity);
    }
}
