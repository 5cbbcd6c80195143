package qlm.solver;

import java.util.ArrayList;
import java.util.List;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.solver.continuation.LevelListing;
import qlm.solver.continuation.ParameterPath;
import qlm.solver.continuation.StateContinuation;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.Refusal;

/**
 * Finds the bound states of a {@link Problem}. It chooses the domain, the mesh, the matching point and the first guess by
 * itself, and a state whose error it cannot bound comes back with a {@link Status} and a message, never with a number.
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

    private final Evaluators evaluators;
    private final StateContinuation continuation;

    public Solver() {
        this(FASTEST, false);
    }

    Solver(ArrayMath math, boolean keepsHistory) {
        this.evaluators = new Evaluators(math);
        this.continuation = new StateContinuation(math, keepsHistory);
    }

    /** A solver whose states have their {@link State#corrections}. */
    @Internal
    public static Solver keepingHistory() {
        return new Solver(FASTEST, true);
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
        DomainAnalysis domain = new DomainAnalysis(new Evaluators(FASTEST).potentialOf(problem));
        return domain.fault() == null && domain.endless;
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

        ParameterPath path = new ParameterPath(problems, evaluators);
        LevelListing listing = levels.isOpenEnded() ? new LevelListing(levels) : null;
        boolean[] finished = new boolean[path.size()];
        for (int index = 0; index < path.size(); index++) {
            lists.add(new ArrayList<>(listing == null ? levels.count() : 10));
            Refusal objection = listing == null ? null : listing.objection(path.point(index));
            if (objection != null) {
                lists.get(index).add(objection.of(1, State.Effort.withoutMesh(0, 0)));
                finished[index] = true;
            }
            path.point(index).tidy(0);
        }
        State[] states = new State[path.size()];
        for (int position = 0; position < levels.count(); position++) {
            if (!solveUnfinished(path, levels.get(position), finished, states)) {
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
    private boolean solveUnfinished(ParameterPath path, int n, boolean[] finished, State[] states) {
        boolean any = false;
        for (int last = 0; last < path.size(); last++) {
            if (!finished[last]) {
                int first = last;
                while (last + 1 < path.size() && !finished[last + 1]) {
                    last++;
                }
                continuation.run(path, first, last, n, states);
                any = true;
            }
        }
        return any;
    }
}
