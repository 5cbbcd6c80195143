package qlm.solver.spectral;

import qlm.math.Series;

/** Carries a phase from one scale to another: tan θ₂ = (S₂/S₁) tan θ₁. It holds its last result. */
public final class PhaseRescaling {
    /** θ₂ is {@code turns}·π + {@code angle}, with the angle in [-π/2, π/2]. */
    public double turns;

    public double angle;

    /** dθ₂/dθ₁. */
    public double gain;

    /** |d²θ₂/dθ₁²|. */
    public double bend;

    public void cross(double theta, double fromScale, double toScale) {
        turns = Series.halfTurns(theta);
        double reduced = Series.lessHalfTurns(theta, turns);
        double sin = toScale * Series.sin(reduced);
        double cos = fromScale * Series.cos(reduced);
        angle = Series.atan(sin, cos);
        double inverse = 1 / (sin * sin + cos * cos);
        gain = fromScale * toScale * inverse;
        bend = 2 * Math.abs((toScale - fromScale) * inverse * (toScale + fromScale) * (sin * cos * inverse));
    }

    /** θ₂ less this many times π. */
    public double less(double halfTurns) {
        return Series.lessHalfTurns(angle, halfTurns - turns);
    }
}
