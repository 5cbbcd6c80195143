package qlm.accuracy;

import java.util.List;
import java.util.regex.Pattern;

/** One Schrodinger equation as a user would type it, with walls at the finite ends of (from, to). */
record HintedEquation(String potential, double from, double to, double mass, int l, List<Feature> features) {
    private static final Pattern RADIUS = Pattern.compile("\\br\\b");

    /** The interval is "A,B", or empty for the coordinate's whole range. */
    static HintedEquation of(String potential, String interval, double mass, int l, List<Feature> features) {
        String whole = RADIUS.matcher(potential).find() ? "0,inf" : "-inf,inf";
        String[] ends = (interval.isEmpty() ? whole : interval).split(",", 2);
        return new HintedEquation(
                potential, PreciseFormula.constant(ends[0]), PreciseFormula.constant(ends[1]), mass, l, features);
    }

    boolean isRadial() {
        return RADIUS.matcher(potential).find();
    }

    boolean hasInterval() {
        return Double.isFinite(to) || (isRadial() ? from != 0 : Double.isFinite(from));
    }

    HintedEquation withPotential(String other) {
        return new HintedEquation(other, from, to, mass, l, features);
    }

    HintedEquation withMass(double other) {
        return new HintedEquation(potential, from, to, other, l, features);
    }

    HintedEquation withL(int other) {
        return new HintedEquation(potential, from, to, mass, other, features);
    }

    /** The width of the narrowest feature. */
    double length() {
        return features.stream().mapToDouble(Feature::width).min().orElseThrow();
    }

    double detailBetween(double a, double b) {
        double finest = Double.POSITIVE_INFINITY;
        for (Feature feature : features) {
            finest = Math.min(finest, feature.detailBetween(a, b));
        }
        return finest;
    }

    /** The command that solves this equation, less its choice of states. */
    String command() {
        String interval = (" --interval=" + from + "," + to).replace("Infinity", "inf");
        return "qlm solve \"" + potential + "\" --mass " + mass + (l == 0 ? "" : " --l " + l)
                + (hasInterval() ? interval : "");
    }
}
