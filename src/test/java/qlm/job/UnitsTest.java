package qlm.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Unit.Quantity;

/** The units and constants against the tables of CODATA 2022. */
class UnitsTest {
    private static final double RELATIVE = 2e-9;

    @ParameterizedTest
    @CsvSource({
        "ENERGY, J, 4.3597447222060e-18",
        "ENERGY, J/mol, 2625499.639479",
        "ENERGY, kJ mol⁻¹, 2625.499639479",
        "ENERGY, kcal/mol, 627.5094740629",
        "ENERGY, keV, 0.027211386245981",
        "ENERGY, kHz, 6.5796839204999e12",
        "ENERGY, THz, 6579.6839204999",
        "ENERGY, mK, 315775024.80398",
        "ENERGY, mEh, 1000",
        "ENERGY, 1/cm, 219474.63136314",
        "LENGTH, m, 5.29177210544e-11",
        "LENGTH, µm, 5.29177210544e-5",
        "LENGTH, pm, 52.9177210544",
        "LENGTH, MeV-1, 268.1727604",
        "LENGTH, GeV^-1, 268172.7604",
        "MASS, m0, 1"
    })
    void theAtomicUnitIsSoManyOfEach(Quantity quantity, String spelling, double count) {
        assertEquals(count, 1 / Unit.find(spelling, quantity).orElseThrow().inAtomicUnits(), RELATIVE * count);
    }

    @Test
    void aCapitalTellsMegaFromMilli() {
        assertTrue(Unit.find("MK", Quantity.ENERGY).isEmpty());
        assertTrue(Unit.find("meV-1", Quantity.LENGTH).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "HARTREE, BOHR, ELECTRON_MASS, 1, 137.035999177, 1",
        "JOULE, METRE, KILOGRAM, 1.0545718176e-34, 3.1615267735e-26, 2.3070775508e-28",
        "MEGA_EV, FEMTOMETRE, MEGA_EV_MASS, 197.3269804593, 197.3269804593, 1.4399645469",
        "GIGA_EV, INVERSE_GIGA_EV, GIGA_EV_MASS, 1, 1, 0.0072973525643"
    })
    void constantsAreInTheJobsUnits(Unit energy, Unit length, Unit mass, double hbar, double hbarc, double e2) {
        var constants = new Units(energy, length, mass).constants();
        assertEquals(hbar, constants.get("hbar"), RELATIVE * hbar);
        assertEquals(hbarc, constants.get("hbarc"), RELATIVE * hbarc);
        assertEquals(e2, constants.get("e2"), RELATIVE * e2);
    }
}
