package qlm.solver.scattering;

import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.solver.Status;
import qlm.solver.domain.Refusal;

/**
 * What a potential does to one partial wave at one energy. A number that it does not have is NaN.
 *
 * @param threshold V's limit
 * @param phaseShift in radians: the one that is continuous in the energy, and counts the nodes that V has added
 * @param length the scattering length, at the threshold with l = 0
 * @param iterations shots over the whole interval
 * @param matchingPoint where the phase was handed over to the equation for the tail
 * @param message why the status is not {@link Status#OK}
 */
@Internal
public record Scattering(
        Status status,
        double threshold,
        double phaseShift,
        double phaseShiftError,
        double length,
        double lengthError,
        int iterations,
        double matchingPoint,
        int panels,
        long evaluations,
        @Nullable String message) {

    /** For a point that poses no problem. */
    public static Scattering invalid(String message) {
        return refused(Refusal.invalid(message), 0, 0);
    }

    static Scattering refused(Refusal refusal, int iterations, long evaluations) {
        double none = Double.NaN;
        return new Scattering(
                refusal.status(), none, none, none, none, none, iterations, none, 0, evaluations, refusal.message());
    }
}
