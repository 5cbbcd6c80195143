package qlm.job.input;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qlm.potential.Formula;

/** What to do about a name in a formula that has no value, where giving it one would be the wrong advice. */
public final class UnknownNames {
    /** What books call the coordinate, the likeliest first. */
    private static final List<String> OTHER_COORDINATES =
            List.of("z", "y", "q", "X", "R", "rho", "ρ", "theta", "θ", "phi", "φ", "xi", "ξ", "s", "t", "u");

    private UnknownNames() {}

    /** The first name of the formula that is not known. */
    public static Optional<String> first(Formula formula, Collection<String> known) {
        return formula.names().stream().filter(name -> !known.contains(name)).findFirst();
    }

    /** The way out for a name that is no parameter in any formula. */
    static Optional<String> advice(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "hbarc", "e2" ->
                        "it has a value only in a job with units; add them, as in 'units: {energy: MeV, length: fm,"
                                + " mass: MeV}' (--units MeV,fm,MeV), or give it one as a parameter";
                    case "r", "x" -> "this formula cannot depend on the position";
                    case "l" -> "this formula cannot depend on l; for a length, write L";
                    case "n" -> "this formula cannot depend on the level n; for an exponent, say, choose another name";
                    case "energy" -> "this formula cannot depend on the energy that is to be found";
                    default -> null;
                });
    }

    /** The way out for the first unknown name of a potential, if it is meant as a wall or as the coordinate. */
    public static Optional<String> adviceInPotential(Formula formula, Collection<String> known) {
        List<String> unknown =
                formula.names().stream().filter(name -> !known.contains(name)).toList();
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        if (List.of("inf", "infinity", "infty", "oo").contains(unknown.get(0).toLowerCase(Locale.ROOT))) {
            return Optional.of("a potential is finite; put hard walls at A and B with 'interval: [A, B]'"
                    + " (--interval=A,B), and give only the potential between them");
        }
        if (formula.names().contains("r")
                || formula.names().contains("x")
                || advice(unknown.get(0)).isPresent()) {
            return Optional.empty();
        }
        String likeliest = OTHER_COORDINATES.stream()
                .filter(unknown::contains)
                .findFirst()
                .orElse(unknown.get(unknown.size() - 1));
        return Optional.of("the formula has no coordinate, which is called r if radial and x on the line. If "
                + likeliest + " is the coordinate, add 'define: {" + likeliest + ": x}' (--define " + likeliest
                + "=x). For a parameter, " + Setting.GIVE_A_VALUE);
    }
}
