package qlm.solver.trace;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import qlm.Decimals;
import qlm.math.ArrayMath;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.WorkBudget;
import qlm.solver.spectral.Kernel;
import qlm.solver.trace.Trace.FirstGuess;
import qlm.solver.trace.Trace.Side;

/** Makes a {@link Trace}: it sets up the two sides of a solved state, and turns their phases θ into the paper's u. */
final class Tracer {
    /** A side has at least this many panels, so that its nodes draw the first, wild iterates smoothly. */
    private static final int LEAST_PANELS = 24;

    private static final List<FirstGuess> FROM_WALL =
            List.of(FirstGuess.CONSTANT, FirstGuess.LINEAR, FirstGuess.POLYGON);
    private static final List<FirstGuess> FROM_BARRIER = List.of(FirstGuess.LOCAL_WKB, FirstGuess.POLYGON);

    private final Problem problem;
    private final State state;
    private final EffectivePotential potential;
    private final Kernel kernel;
    private final DomainAnalysis domain;
    private final double epsilon;
    private final double kappa;

    Tracer(Problem problem, State state) {
        ArrayMath math = ArrayMath.fastest();
        this.problem = problem;
        this.state = state;
        this.domain = new DomainAnalysis(new Evaluators(math).potentialOf(problem));
        this.potential = domain.potential().inExtendedPrecision();
        this.kernel = Kernel.on(math);

        this.epsilon = potential.twoMass() * state.energy();
        this.kappa = Trace.hasPapersScale(state)
                ? Math.sqrt(Math.abs(epsilon))
                : Math.PI / (state.domainTo() - state.domainFrom());
    }

    Trace trace(OptionalDouble scaledMatchingPoint) {
        double match =
                scaledMatchingPoint.isPresent() ? inDomain(scaledMatchingPoint.getAsDouble()) : state.matchingPoint();
        TraceMesh leftMesh = mesh(domain.left(), state.domainFrom(), match);
        TraceMesh rightMesh = mesh(domain.right(), state.domainTo(), match);
        TracedBranch left = TracedBranch.run(leftMesh, kernel, guesses(domain.left(), state.domainFrom()));
        TracedBranch right = TracedBranch.run(rightMesh, kernel, guesses(domain.right(), state.domainTo()));
        left.extendTo(right.iterates.size());
        right.extendTo(left.iterates.size());
        double total = Math.PI * (domain.halved ? (state.n() + 1) / 2 : state.n());
        return new Trace(
                problem,
                state,
                kappa,
                match,
                Math.abs(leftMesh.exactEnd + rightMesh.exactEnd - total),
                side(leftMesh, left, UnaryOperator.identity(), theta -> 0 - theta),
                side(rightMesh, right, Tracer::reversed, theta -> theta - total));
    }

    private double inDomain(double scaled) {
        double place = scaled / kappa;
        if (!(place >= state.domainFrom() && place <= state.domainTo())) {
            throw new IllegalArgumentException("the matching point " + Decimals.text(scaled)
                    + " is outside the state's domain, κ" + problem.coordinate() + " from "
                    + Decimals.text(kappa * state.domainFrom(), 4) + " to "
                    + Decimals.text(kappa * state.domainTo(), 4) + " (κ = " + Decimals.text(kappa, 6)
                    + "); choose one near " + Decimals.text(kappa * state.matchingPoint(), 3));
        }
        return place;
    }

    private TraceMesh mesh(Boundary end, double from, double to) {
        TraceMesh mesh = new TraceMesh(potential, kernel, epsilon, kappa, startSlope(end, from));
        domain.cover(from, to, WorkBudget.forOneState());
        if (!mesh.lay(from, to, Math.abs(to - from) / LEAST_PANELS, domain.breakpoints())) {
            throw new IllegalArgumentException("with one scale, state n = " + state.n() + " needs over "
                    + TraceMesh.MAX_PANELS + " panels, the limit of a trace; trace a lower state");
        }
        return mesh;
    }

    /** χ'/χ, inwards, where a side begins. Short of its end, χ is a power of the distance or a falling exponential. */
    private double startSlope(Boundary end, double place) {
        if (place == end.position()) {
            return end.kind() == Boundary.Kind.MIRROR && state.n() % 2 == 1 ? 0 : Double.POSITIVE_INFINITY;
        }
        double half = 0.5 / Math.abs(place - end.position());
        return half + Math.sqrt(Math.max(0, half * half + potential.u(place) - epsilon));
    }

    /** A side that begins where its phase has barely left a wall's counts as beginning at that wall. */
    private List<FirstGuess> guesses(Boundary end, double place) {
        return place == end.position() || end.kind() == Boundary.Kind.SINGULAR ? FROM_WALL : FROM_BARRIER;
    }

    private static Side side(
            TraceMesh mesh, TracedBranch branch, UnaryOperator<double[]> order, DoubleUnaryOperator u) {
        UnaryOperator<double[]> convert =
                theta -> order.apply(Arrays.stream(theta).map(u).toArray());
        return new Side(
                order.apply(Arrays.copyOf(mesh.panels.x, mesh.nodes())),
                convert.apply(mesh.exact),
                branch.iterates.stream().map(convert).toList(),
                branch.guess,
                branch.isConverged());
    }

    private static double[] reversed(double[] values) {
        double[] reversed = new double[values.length];
        Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
        return reversed;
    }
}
