package qlm.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.solver.continuation.LevelListing;
import qlm.solver.continuation.ParameterPath;
import qlm.solver.continuation.StateContinuation;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;

/**
 * Finds the bound states of a {@link Problem}. It chooses the domain, the mesh, the matching point and the first guess by
 * itself, and a state that it cannot vouch for comes back with a {@link Status} and a message, never with a number.
 *
 * <pre>{@code
 * Problem hydrogen = Problem.of(Potential.parse("-1/r")).withL(1);
 * State state = new Solver().solve(hydrogen, 1); // state.energy() is -0.125
 * }</pre>
 *
 * <p>A solver holds working memory: use one for each thread, and keep it. No result depends on earlier calls. Each method
 * throws {@link IllegalArgumentException} if a parameter of the potential has no value.
 */
public final class Solver {
    private static final ArrayMath FASTEST = ArrayMath.fastest();

    private final ArrayMath math;
    private boolean keepsHistory;

    /** Made with the first problem. */
    private @Nullable Workshop workshop;

    private record Workshop(EffectivePotential equation, StateContinuation track) {}

    public Solver() {
        this(FASTEST);
    }

    Solver(ArrayMath math) {
        this.math = math;
    }

    /** A solver whose states have their {@link State#corrections}. */
    @Internal
    public static Solver keepingHistory() {
        Solver solver = new Solver();
        solver.keepsHistory = true;
        return solver;
    }

    /** Whether the arithmetic uses the Vector API, which needs {@code --add-modules=jdk.incubator.vector}. */
    public static boolean isVectorized() {
        return FASTEST.lanes() > 1;
    }

    /** The arithmetic in use, in words. Its kind changes the speed, and not one bit of a result. */
    public static String kernel() {
        return isVectorized() ? "vector (" + FASTEST.lanes() + " lanes)" : "scalar";
    }

    /** Whether the problem has infinitely many bound states, so that {@link Levels#all} cannot list them. */
    public static boolean hasEndlessSpectrum(Problem problem) {
        DomainAnalysis survey = new DomainAnalysis(new EffectivePotential(problem, FASTEST));
        return survey.fault() == null && survey.endless;
    }

    /** The state with {@code n - 1} nodes. */
    public State solve(Problem problem, int n) {
        return solve(problem, Levels.of(n)).get(0);
    }

    /**
     * These states, in rising n. The list is never empty: if {@link Levels#all} or {@link Levels#below} finds none, it has
     * one entry that says why.
     */
    public List<State> solve(Problem problem, Levels levels) {
        return solveAlong(List.of(problem), levels).get(0);
    }

    /**
     * As {@link #solve(Problem, Levels)} for each problem, and many times faster if they are close neighbours: one compiled
     * potential, and parameters, a mass or an l that move in small even steps. Any other list is solved too, to the same accuracy.
     */
    public List<List<State>> solveAlong(List<Problem> problems, Levels levels) {
        List<List<State>> lists = new ArrayList<>(problems.size());
        if (problems.isEmpty()) {
            return lists;
        }
        Workshop tools = workshop(problems.get(0));
        ParameterPath path = new ParameterPath(problems, tools.equation());
        LevelListing listing = levels.isOpenEnded() ? new LevelListing(levels) : null;
        boolean[] finished = new boolean[path.size()];
        for (int index = 0; index < path.size(); index++) {
            lists.add(new ArrayList<>(listing == null ? levels.count() : 10));
            Refusal objection = listing == null ? null : listing.objection(path.site(index));
            if (objection != null) {
                lists.get(index).add(objection.of(1, State.Effort.withoutMesh(0, 0)));
                finished[index] = true;
            }
            path.site(index).tidy(0);
        }
        State[] states = new State[path.size()];
        for (int position = 0; position < levels.count(); position++) {
            if (!solveUnfinished(tools.track(), path, levels.get(position), finished, states)) {
                break;
            }
            for (int index = 0; index < path.size(); index++) {
                if (listing == null) {
                    lists.get(index).add(states[index]);
                } else if (!finished[index]) {
                    finished[index] = !listing.offer(states[index], lists.get(index));
                }
            }
        }
        return lists;
    }

    /** Solves state n along each run of unfinished points. Returns whether there were any. */
    private static boolean solveUnfinished(
            StateContinuation track, ParameterPath path, int n, boolean[] finished, State[] states) {
        boolean any = false;
        for (int last = 0; last < path.size(); last++) {
            if (!finished[last]) {
                int first = last;
                while (last + 1 < path.size() && !finished[last + 1]) {
                    last++;
                }
                track.run(path, first, last, n, states);
                any = true;
            }
        }
        return any;
    }

    private Workshop workshop(Problem first) {
        if (workshop == null) {
            EffectivePotential equation = new EffectivePotential(first, math);
            Kernel kernel = Kernel.on(math);
            Shot shot = new Shot(equation, kernel);
            if (keepsHistory) {
                shot.steps.open();
            }
            workshop = new Workshop(equation, new StateContinuation(shot, new ErrorEstimator(shot, kernel), math));
        }
        return workshop;
    }
}
