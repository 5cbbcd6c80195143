package qlm.solver.wave;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.potential.transform.Variation;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.wave.EigenfunctionSolver.Grade;
import qlm.solver.wave.EigenfunctionSolver.Versions;

/**
 * All that a bound state can tell beside its energy. χ has norm 1, and is positive before its first node.
 *
 * <p>Each answer is computed from two shots, and given only if they agree to 1e-10, or to the problem's tolerance if that
 * is looser: of the peak for χ itself, and of the integral of the integrand's absolute value for an integral.
 */
@Internal
public final class WaveFunction {
    /** The work grows with n, and here a double's rounding alone moves the last node by 1e-9 radians. */
    private static final int MAX_N = 1_000_000;

    private static final double ACCURACY = 1e-10;

    /** The difference of the two shots is one sample of the error, so it counts for this many times itself. */
    private static final double SAFETY = 2;

    /** What is left of an integral that cancels by symmetry is under this share of its size, and is given as 0. */
    private static final double CANCELLED = 2e-15;

    /** An error under this is accepted whatever the size, since χ² itself is not followed much further down. */
    private static final double NEGLIGIBLE = 1e-240;

    private static final String MIXED = "rounding leaves this state's mix with a neighbour of almost the same energy";
    private static final String LOST = "the wave function could not be followed to the accuracy that this needs";

    /** χ at some places, and a message if there is none or if it is short of the promised accuracy. */
    public static final class Profile {
        private final double @Nullable [] values;
        private final @Nullable String message;

        private Profile(double @Nullable [] values, @Nullable String message) {
            this.values = values;
            this.message = message;
        }

        public double @Nullable [] values() {
            return values;
        }

        public @Nullable String message() {
            return message;
        }
    }

    private final WaveSolver solver;
    private final Problem problem;
    private final State state;
    private final Map<Grade, Optional<Versions>> solved = new EnumMap<>(Grade.class);

    WaveFunction(WaveSolver solver, Problem problem, State state) {
        this.solver = solver;
        this.problem = problem;
        this.state = state;
    }

    /** What the answers for this problem are held to. */
    public static double accuracy(Problem problem) {
        return Math.max(ACCURACY, problem.tolerance());
    }

    /**
     * χ at these places; 0 beyond a wall. If only its mix with a neighbour is in doubt, it is still a solution at this
     * energy, and comes with a message.
     */
    public Profile sample(double[] places) {
        Profile fallback = new Profile(null, whyUnsolved());
        for (Grade grade : List.of(Grade.QUICK, Grade.EXTENDED)) {
            Versions versions = versions(grade);
            if (versions == null) {
                continue;
            }
            double[] values = Arrays.stream(places).map(versions.best()::value).toArray();
            double difference = 0;
            for (int i = 0; i < places.length; i++) {
                difference = Math.max(
                        difference, Math.abs(values[i] - versions.check().value(places[i])));
            }
            double error = SAFETY * difference / versions.best().peak();
            if (versions.undetermined()) {
                fallback = new Profile(values, MIXED + " undetermined");
            } else if (error <= accuracy(problem)) {
                return new Profile(values, null);
            } else if (versions.crowded() && Double.isFinite(error)) {
                fallback = new Profile(values, MIXED + " undetermined to " + Decimals.text(error, 1) + " of the peak");
            } else if (Double.isFinite(error)) {
                fallback = new Profile(
                        null, "it is good to only " + Decimals.text(error, 1) + " of its peak" + advice(error));
            }
        }
        return fallback;
    }

    /** The expectation value of a function of the coordinate. */
    public Measurement mean(Potential f) {
        return between(f, this);
    }

    /**
     * ∫ χ f χ₂, with another state on the same interval. Its error is judged against the smaller of the two states' means
     * of |f|, if that is more than its own size: states that hardly overlap are 0 to that accuracy.
     */
    public Measurement between(Potential f, WaveFunction other) {
        return measure(other, (a, b) -> Quadrature.between(a, solver.operator(f, problem), b));
    }

    /** The mean kinetic energy, the centrifugal term's included. */
    public Measurement kinetic() {
        return measure(this, (chi, same) -> theorem(chi).kinetic());
    }

    /** The derivative of the energy with respect to the variation's parameter. */
    public Measurement derivative(Variation variation) {
        return measure(this, (chi, same) -> theorem(chi).to(variation));
    }

    private HellmannFeynman theorem(Eigenfunction chi) {
        return new HellmannFeynman(chi, f -> solver.operator(f, problem));
    }

    private @Nullable Versions versions(Grade grade) {
        if (state.n() > MAX_N) {
            return null;
        }
        return solved.computeIfAbsent(grade, it -> Optional.ofNullable(solver.eigenfunctions.solve(problem, state, it)))
                .orElse(null);
    }

    private String whyUnsolved() {
        return state.n() > MAX_N ? "wave functions stop at the limit of n = " + MAX_N : LOST;
    }

    private Measurement measure(WaveFunction other, BiFunction<Eigenfunction, Eigenfunction, Integral> quantity) {
        String reason = (other.state.n() > state.n() ? other : this).whyUnsolved();
        for (Grade grade : Grade.values()) {
            Versions first = versions(grade);
            Versions second = other.versions(grade);
            if (first == null || second == null || first.undetermined() || second.undetermined()) {
                reason = first == null || second == null ? reason : MIXED + " undetermined";
                if (grade == Grade.QUICK) {
                    continue;
                }
                break;
            }
            Integral best = quantity.apply(first.best(), second.best());
            if (best.fault() != null) {
                return Measurement.none(best.fault());
            }
            double check = quantity.apply(first.check(), second.check()).value();
            double error = SAFETY * Math.abs(best.value() - check) + best.error() + best.omitted();
            double size = best.size();
            if (other != this && !(error <= accuracy(problem) * size)) {
                size = Math.max(size, smallerMean(quantity, first.best(), second.best()));
            }
            if (error <= accuracy(problem) * size + NEGLIGIBLE) {
                return new Measurement(Math.abs(best.value()) <= CANCELLED * best.size() ? 0 : best.value(), null);
            }
            reason = whyNotEnough(best, error, size, first.crowded() || second.crowded());
        }
        return Measurement.none(reason);
    }

    /** 0 if either mean does not exist. */
    private static double smallerMean(
            BiFunction<Eigenfunction, Eigenfunction, Integral> quantity, Eigenfunction a, Eigenfunction b) {
        double smaller =
                Math.min(quantity.apply(a, a).size(), quantity.apply(b, b).size());
        return Double.isFinite(smaller) ? smaller : 0;
    }

    private static String whyNotEnough(Integral best, double error, double size, boolean crowded) {
        if (!(error < 0.01 * size)) {
            return crowded && best.error() + best.omitted() < 0.01 * error
                    ? MIXED + " undetermined"
                    : "the integral diverges, or converges too slowly to be summed";
        }
        return "best estimate " + Decimals.text(best.value()) + " ± " + Decimals.text(error, 2)
                + (crowded ? ", as " + MIXED + " partly undetermined" : "") + advice(error / size);
    }

    /** Names a tolerance with room for its own rounding, and for the looser shots that it brings. */
    public static String advice(double relativeError) {
        return relativeError < 0.01
                ? ". A `tolerance` of " + Decimals.text(3 * relativeError, 1) + " would accept it"
                : "";
    }
}
