package qlm.job;

import static qlm.job.input.InputException.quote;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import qlm.Internal;
import qlm.Spelling;
import qlm.job.input.Setting;

/** The units that a job may name, each with its size in atomic units and its spellings. */
@Internal
public enum Unit {
    HARTREE(Quantity.ENERGY, 1, "hartree", "hartrees", "Ha", "Eh", "E_h", "au", "a.u."),
    MILLIHARTREE(Quantity.ENERGY, 1e-3, "mEh", "mE_h", "mHa", "mhartree", "mHartree", "millihartree"),
    RYDBERG(Quantity.ENERGY, 0.5, "rydberg", "rydbergs", "Ry", "Ryd"),
    EV(Quantity.ENERGY, Codata.EV, "eV", "electronvolt"),
    MILLI_EV(Quantity.ENERGY, 1e-3 * Codata.EV, "meV"),
    KILO_EV(Quantity.ENERGY, 1e3 * Codata.EV, "keV"),
    MEGA_EV(Quantity.ENERGY, 1e6 * Codata.EV, "MeV"),
    GIGA_EV(Quantity.ENERGY, 1e9 * Codata.EV, "GeV"),
    WAVENUMBER(Quantity.ENERGY, 100 * Codata.C * Codata.HERTZ, inverse("cm", "wavenumber", "wavenumbers")),
    KELVIN(Quantity.ENERGY, Codata.BOLTZMANN * Codata.JOULE, "K", "kelvin"),
    MILLIKELVIN(Quantity.ENERGY, 1e-3 * Codata.BOLTZMANN * Codata.JOULE, "mK", "millikelvin"),
    HERTZ(Quantity.ENERGY, Codata.HERTZ, "Hz", "hertz"),
    KILOHERTZ(Quantity.ENERGY, 1e3 * Codata.HERTZ, "kHz"),
    MEGAHERTZ(Quantity.ENERGY, 1e6 * Codata.HERTZ, "MHz"),
    GIGAHERTZ(Quantity.ENERGY, 1e9 * Codata.HERTZ, "GHz"),
    TERAHERTZ(Quantity.ENERGY, 1e12 * Codata.HERTZ, "THz"),
    JOULE(Quantity.ENERGY, Codata.JOULE, "J", "joule", "joules"),
    JOULE_PER_MOLE(Quantity.ENERGY, Codata.JOULE_PER_MOLE, perMole("J")),
    KILOJOULE_PER_MOLE(Quantity.ENERGY, 1e3 * Codata.JOULE_PER_MOLE, perMole("kJ")),
    KILOCALORIE_PER_MOLE(Quantity.ENERGY, 1e3 * Codata.CALORIE * Codata.JOULE_PER_MOLE, perMole("kcal")),

    BOHR(Quantity.LENGTH, 1, "bohr", "bohrs", "a0", "a_0", "au", "a.u."),
    ANGSTROM(
            Quantity.LENGTH,
            1e-10 / Codata.BOHR,
            "angstrom",
            "angstroms",
            "Å",
            "ångström",
            "angström",
            "ångstrom",
            "A",
            "Ang"),
    METRE(Quantity.LENGTH, 1 / Codata.BOHR, "m", "metre", "meter", "metres", "meters"),
    MICROMETRE(Quantity.LENGTH, 1e-6 / Codata.BOHR, "um", "μm", "micrometre", "micrometer", "micron"),
    NANOMETRE(Quantity.LENGTH, 1e-9 / Codata.BOHR, "nm", "nanometre", "nanometer"),
    PICOMETRE(Quantity.LENGTH, 1e-12 / Codata.BOHR, "pm", "picometre", "picometer"),
    FEMTOMETRE(Quantity.LENGTH, 1e-15 / Codata.BOHR, "fm", "fermi", "femtometre", "femtometer"),
    INVERSE_MEGA_EV(Quantity.LENGTH, Codata.HBAR_C / (1e6 * Codata.EV), inverse("MeV")),
    INVERSE_GIGA_EV(Quantity.LENGTH, Codata.HBAR_C / (1e9 * Codata.EV), inverse("GeV")),

    ELECTRON_MASS(Quantity.MASS, 1, "me", "m_e", "m0", "m_0", "au", "a.u."),
    DALTON(Quantity.MASS, 1 / Codata.ELECTRON_IN_DALTONS, "u", "amu", "Da", "dalton", "daltons"),
    MEGA_EV_MASS(Quantity.MASS, 1e6 * Codata.EV_MASS, "MeV", "MeV/c^2", "MeV/c2"),
    GIGA_EV_MASS(Quantity.MASS, 1e9 * Codata.EV_MASS, "GeV", "GeV/c^2", "GeV/c2"),
    KILOGRAM(Quantity.MASS, Codata.KILOGRAM, "kg", "kilogram");

    public enum Quantity {
        ENERGY,
        LENGTH,
        MASS;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * CODATA 2022. Three measured values are taken and the rest derived, the electron's mass as ħ²/(E_h a_0²), so that
     * the units agree with each other to rounding and those that the SI fixes (MeV with fm, say) are exact.
     */
    private static final class Codata {
        static final double HARTREE_IN_EV = 27.211386245981;
        static final double BOHR = 5.29177210544e-11;
        static final double ELECTRON_IN_DALTONS = 5.485799090441e-4;

        static final double C = 299_792_458;
        static final double PLANCK = 6.62607015e-34;
        static final double CHARGE = 1.602176634e-19;
        static final double BOLTZMANN = 1.380649e-23;
        static final double AVOGADRO = 6.02214076e23;
        static final double HBAR = PLANCK / (2 * Math.PI);

        /** The thermochemical calorie, in joules. */
        static final double CALORIE = 4.184;

        static final double EV = 1 / HARTREE_IN_EV;
        static final double JOULE = EV / CHARGE;
        static final double HERTZ = PLANCK * JOULE;
        static final double JOULE_PER_MOLE = JOULE / AVOGADRO;
        static final double HBAR_C = HBAR * C * JOULE / BOHR;
        static final double KILOGRAM = BOHR * BOHR / (JOULE * HBAR * HBAR);
        static final double EV_MASS = CHARGE / (C * C) * KILOGRAM;
    }

    private final Quantity quantity;
    private final double size;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> spellings;

    Unit(Quantity quantity, double size, String... spellings) {
        this.quantity = quantity;
        this.size = size;
        this.spellings = List.of(spellings);
    }

    private static String[] inverse(String unit, String... names) {
        Stream<String> powers = Stream.of("%s-1", "%s^-1", "%s^(-1)", "%s^{-1}", "%s**-1", "1/%s");
        return Stream.concat(powers.map(form -> form.replace("%s", unit)), Stream.of(names))
                .toArray(String[]::new);
    }

    private static String[] perMole(String unit) {
        return Stream.of("/mol", "/mole", "mol-1", "mol^-1", ".mol-1", "·mol-1")
                .map(form -> unit + form)
                .toArray(String[]::new);
    }

    /** ħc in hartree times bohr, which is the inverse of the fine-structure constant. */
    static double hbarcInAtomicUnits() {
        return Codata.HBAR_C;
    }

    /** The spelling that qlm writes. */
    public String label() {
        return spellings.get(0);
    }

    public double inAtomicUnits() {
        return size;
    }

    public static Unit read(Setting setting, Quantity quantity) {
        List<String> labels = of(quantity).map(Unit::label).toList();
        return find(setting.text(), quantity)
                .orElseThrow(() -> setting.error(quote(setting.text()) + " is not a unit of " + quantity.key()
                        + otherQuantity(setting.text()).orElseGet(() -> Spelling.suggestion(setting.text(), labels))
                        + "; use one of " + String.join(", ", labels)));
    }

    private static Optional<String> otherQuantity(String text) {
        return Stream.of(Quantity.values())
                .filter(quantity -> find(text, quantity).isPresent())
                .map(quantity -> " but of " + quantity.key())
                .findFirst();
    }

    public static Optional<Unit> find(String text, Quantity quantity) {
        // Folds the ångström sign into Å, and the superscripts of cm⁻¹ and c² into plain characters.
        String typed = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace(" ", "");
        return of(quantity).filter(unit -> unit.isSpelt(typed)).findFirst();
    }

    private static Stream<Unit> of(Quantity quantity) {
        return Stream.of(values()).filter(unit -> unit.quantity == quantity);
    }

    /** Letter case is free, except after an m, where it tells milli from mega. */
    private boolean isSpelt(String typed) {
        boolean exact = typed.regionMatches(true, 0, "m", 0, 1);
        return spellings.stream()
                .anyMatch(spelling -> exact ? spelling.equals(typed) : spelling.equalsIgnoreCase(typed));
    }
}
