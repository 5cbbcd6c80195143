package qlm.solver.spectral;

import org.hipparchus.util.FastMath;
import qlm.math.Series;

/**
 * A real solution χ = A sin φ/√k, in terms of a complex one whose logarithmic derivative is p + ik.
 *
 * <pre>
 * tan φ = k sin θ/(S cos θ - p sin θ),   dφ/dθ = 1/A²
 * </pre>
 *
 * for the solution χ = sin θ/√S, χ' = √S cos θ with Prüfer phase θ at the scale S.
 *
 * @param angle φ less {@code turns}·π
 */
public record WavePhase(double turns, double angle, double amplitudeSquared) {
    public static WavePhase of(double theta, double scale, double p, double k) {
        double turns = Series.halfTurns(theta);
        double reduced = Series.lessHalfTurns(theta, turns);
        double sin = k * Series.sin(reduced);
        double cos = scale * Series.cos(reduced) - p * Series.sin(reduced);
        return new WavePhase(turns, FastMath.atan2(sin, cos), (sin * sin + cos * cos) / (scale * k));
    }

    public double phi() {
        return Series.lessHalfTurns(angle, -turns);
    }
}
