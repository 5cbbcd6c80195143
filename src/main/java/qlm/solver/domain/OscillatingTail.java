package qlm.solver.domain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.Series;
import qlm.potential.eval.Asymptote;
import qlm.potential.proof.Bisection;

/**
 * A tail in which V goes on oscillating about its limit, as cos(2r)/r² does. At the threshold it has wells without end, so
 * from some hundred periods on it is replaced by its mean. What the oscillation adds to χ'/χ there is its integral, which
 * is under amplitude/(k x²).
 *
 * @param cutoff where the mean takes over
 * @param strength the mean of x² (U - U(∞)) there
 * @param amplitude the largest departure from that mean; infinite if it grows with x
 * @param slopeDoubt a bound on what that does to χ'/χ at the cutoff
 * @param farStrength the mean much farther out, which says whether the spectrum ends
 */
public record OscillatingTail(double cutoff, double strength, double amplitude, double slopeDoubt, double farStrength) {
    /** The slowest oscillation has this many radians in the octave before the cutoff. */
    private static final double RADIANS = 400;

    /** The cutoff is at least this many times as far out as the lowest point of V. */
    private static final double CLEARANCE = 8;

    private static final double FARTHER = 1024;

    /** An amplitude under this is lost in rounding. */
    private static final double FAINT = 1e-13;

    /** A mean is taken over so many values, with this many radians of the fastest oscillation between them at most. */
    private static final int SAMPLES = 4096;

    private static final double SPACING = 0.11;

    /** A mean under this share of the amplitude may be what the averaging leaves of the oscillation. */
    private static final double LEAKAGE = 1e-6;

    /** Null unless V has such a tail at this end. */
    static @Nullable OscillatingTail of(EffectivePotential potential, Boundary end, PotentialProfile profile) {
        if (!end.is(Asymptote.Kind.LEVEL) || !potential.evaluator().oscillates()) {
            return null;
        }
        int lowest = 0;
        for (int i = 0; i < profile.size; i++) {
            lowest = profile.w[i] < profile.w[lowest] ? i : lowest;
        }
        double x = end.outward() * Math.max(CLEARANCE * Math.abs(profile.x[lowest]), 0x1p-40);
        double[] far = potential
                .evaluator()
                .phaseChanges(end.outward() * Bisection.FARTHEST / 2, end.outward() * Bisection.FARTHEST);
        while (slowest(potential, x, far) < RADIANS) {
            x *= 2;
        }
        if (slowest(potential, x, far) == Double.POSITIVE_INFINITY) {
            return null;
        }
        Enclosure beyond = potential.evaluator().bounds().range(Math.min(x, FARTHER * x), Math.max(x, FARTHER * x));
        if (potential.twoMass() * (beyond.hi() - beyond.lo()) * (FARTHER * x) * (FARTHER * x) < FAINT) {
            return null;
        }
        double[] here = meanAndAmplitude(potential, end, x);
        if (!(here[1] > FAINT)) {
            return null;
        }
        double[] farther = meanAndAmplitude(potential, end, FARTHER * x);
        double amplitude = farther[1] > 2 * here[1] ? Double.POSITIVE_INFINITY : here[1];
        double wavenumber = 2 * slowest(potential, x, far) / Math.abs(x);
        boolean grows = Math.abs(farther[0] - potential.centrifugal())
                > 1.1 * Math.abs(here[0] - potential.centrifugal()) + 1e-3;
        return new OscillatingTail(
                x,
                here[0],
                amplitude,
                4 * amplitude / (wavenumber * x * x),
                grows ? Math.copySign(Double.MAX_VALUE, farther[0] - potential.centrifugal()) : farther[0]);
    }

    /** The least change over the octave before x, among the phases that never stop. */
    private static double slowest(EffectivePotential potential, double x, double[] far) {
        double[] changes = potential.evaluator().phaseChanges(x / 2, x);
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < changes.length && Math.abs(x) < Bisection.FARTHEST; k++) {
            least = far[k] < RADIANS || !(changes[k] < least) ? least : changes[k];
        }
        return least;
    }

    /** Of x² (U - U(∞)), over some seventy periods from x outwards, under a window that has no edges. */
    private static double[] meanAndAmplitude(EffectivePotential potential, Boundary end, double from) {
        double fastest = Arrays.stream(potential.evaluator().phaseChanges(from, 1.01 * from))
                .max()
                .orElseThrow();
        double step = SPACING * 0.01 * from / fastest;
        double[] x = new double[SAMPLES];
        double[] v = new double[SAMPLES];
        double[] error = new double[SAMPLES];
        Arrays.setAll(x, j -> from + j * step);
        potential.evaluator().valuesWithErrors(x, false, v, error, SAMPLES);
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < SAMPLES; j++) {
            double excess = v[j] - end.limit();
            v[j] = Math.abs(excess) > 4 * error[j] ? potential.twoMass() * x[j] * x[j] * excess : 0;
            double t = (j + 0.5) / SAMPLES;
            double weight = Series.exp(-1 / (t * (1 - t)));
            sum += weight * v[j];
            weights += weight;
        }
        double mean = sum / weights;
        long turns = IntStream.range(2, SAMPLES)
                .filter(j -> v[j] > v[j - 1] != v[j - 1] > v[j - 2])
                .count();
        // Without turns the oscillation has died, and left a smooth tail.
        double amplitude = turns < 2
                ? 0
                : Arrays.stream(v).map(value -> Math.abs(value - mean)).max().orElseThrow();
        return new double[] {potential.centrifugal() + (Math.abs(mean) < LEAKAGE * amplitude ? 0 : mean), amplitude};
    }
}
