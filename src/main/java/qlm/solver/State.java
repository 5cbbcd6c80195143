package qlm.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;

/**
 * One state of a problem, or the reason why there is none.
 *
 * <p>If the status is {@link Status#OK}, then {@code |energy - true| <= energyError <= tolerance * max(|E|, <T>)}, where
 * {@code <T>} is the mean kinetic energy. A number that the state does not have is NaN.
 */
public final class State {
    private final int n;
    private final Status status;
    private final double energy;
    private final double energyError;
    private final Effort effort;
    private final @Nullable String message;

    /** What the solver chose and spent. */
    @Internal
    public record Effort(
            int iterations,
            double lastCorrection,
            double mismatch,
            boolean warmStart,
            double matchingPoint,
            double domainFrom,
            double domainTo,
            int panels,
            long evaluations,
            List<Double> corrections) {
        public static Effort withoutMesh(int iterations, long evaluations) {
            double none = Double.NaN;
            return new Effort(iterations, none, none, false, none, none, none, 0, evaluations, List.of());
        }
    }

    private State(int n, Status status, double energy, double energyError, Effort effort, @Nullable String message) {
        this.n = n;
        this.status = status;
        this.energy = energy;
        this.energyError = energyError;
        this.effort = effort;
        this.message = message;
    }

    @Internal
    public static State found(int n, double energy, double energyError, Effort effort) {
        return new State(n, Status.OK, energy, energyError, effort, null);
    }

    @Internal
    public static State refused(int n, Status status, String message, Effort effort) {
        return new State(n, status, Double.NaN, Double.NaN, effort, message);
    }

    /** The number of nodes plus one. */
    public int n() {
        return n;
    }

    public Status status() {
        return status;
    }

    public double energy() {
        return energy;
    }

    /** A bound on the energy's error from the mesh, the truncation of the domain, the iteration and rounding. */
    public double energyError() {
        return energyError;
    }

    /** QLM iterations over the whole interval, at all trial energies. */
    public int iterations() {
        return effort.iterations();
    }

    /** The largest change of the phase in the last QLM step, in radians. */
    public double lastCorrection() {
        return effort.lastCorrection();
    }

    /** The size of each iteration's step, if the solver was asked to keep them. */
    @Internal
    public List<Double> corrections() {
        return effort.corrections();
    }

    /** The phase, in radians, by which the two solutions missed each other going into the last QLM step. */
    public double mismatch() {
        return effort.mismatch();
    }

    /** Whether a neighbour's solution was the first guess. */
    public boolean warmStart() {
        return effort.warmStart();
    }

    public double matchingPoint() {
        return effort.matchingPoint();
    }

    /** The left end of the stretch that was integrated. It is not negative if V is even, since half the line serves. */
    public double domainFrom() {
        return effort.domainFrom();
    }

    public double domainTo() {
        return effort.domainTo();
    }

    /** The size of the mesh, in panels of 16 nodes. */
    public int panels() {
        return effort.panels();
    }

    /** Values of V computed. Those that several states share are counted with the first. */
    public long evaluations() {
        return effort.evaluations();
    }

    /** Why the status is not {@link Status#OK}. */
    public @Nullable String message() {
        return message;
    }

    @Override
    public String toString() {
        return "n = " + n + ": "
                + (status == Status.OK ? energy + " ± " + energyError : status.label() + ", " + message);
    }
}
