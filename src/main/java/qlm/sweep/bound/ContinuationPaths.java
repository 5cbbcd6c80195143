package qlm.sweep.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import qlm.job.Job;
import qlm.job.Selection;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Run;
import qlm.sweep.task.StateFilter;

/**
 * The wanted states of a run, arranged into the paths along which each starts from the one before.
 *
 * <p>A <em>cell</em> is one point with one l. Paths run along the points or along l, whichever has more values with a
 * wanted state. The n that are wanted in the same cells share a path. Extrapolation needs even steps, so where cells are
 * left out in a repeating pattern, the rest are dealt out to several paths that each have even steps.
 */
final class ContinuationPaths {
    /** The longest pattern that is dealt out, in wanted cells, and how often it must repeat to be worth the cold starts. */
    private static final int LONGEST_PATTERN = 16;

    private static final int LEAST_REPEATS = 8;

    private final Selection selection;
    private final Run run;
    private final double[][] points;
    private final int[] ls;
    private final int[] ns;

    /** The cells that have any wanted state, each numbered by its point and then its l. */
    private final BitSet cells = new BitSet();

    /** For each cell, a bit for each of {@link #ns}; empty if {@link #cells} says it all. */
    private final BitSet states = new BitSet();

    private final BitSet wantedPoints = new BitSet();
    private final boolean alongPoints;

    /** The paths through the wanted states of the points that are {@code sound}. */
    ContinuationPaths(Job job, Run run, double[][] points, BitSet sound, StateFilter filter) {
        this.selection = job.selection();
        this.run = run;
        this.points = points;
        this.ls = IntStream.range(0, run.lCount())
                .map(i -> Problems.l(job, run.firstL() + i))
                .toArray();
        this.ns = selection.n().map(n -> n.slice(run.firstN(), run.nCount())).orElse(new int[0]);
        BitSet wantedLs = new BitSet();
        for (int i = sound.nextSetBit(0); i >= 0; i = sound.nextSetBit(i + 1)) {
            for (int j = 0; j < ls.length; j++) {
                if (filter.equals(StateFilter.ALL) || choose(filter, i, j)) {
                    cells.set(cell(i, j));
                    wantedPoints.set(i);
                    wantedLs.set(j);
                }
            }
        }
        this.alongPoints = wantedLs.cardinality() <= wantedPoints.cardinality();
    }

    /** The indices in the run of the points that have any wanted state. */
    BitSet wantedPoints() {
        return (BitSet) wantedPoints.clone();
    }

    boolean runAlongPoints() {
        return alongPoints;
    }

    /** Whether any path has a second problem. */
    boolean haveSteps() {
        return IntStream.range(0, alongPoints ? ls.length : points.length).anyMatch(line -> cellsOf(line).length > 1);
    }

    int l(int index) {
        return ls[index];
    }

    /** The place in what {@link #solve} returns of the point and the l with these indices in the run. */
    int cell(int point, int l) {
        return point * ls.length + l;
    }

    /** The states of each cell, by rising n. */
    List<List<State>> solve(Problems problems, BiFunction<List<Problem>, Levels, List<List<State>>> solver) {
        List<List<State>> solved = new ArrayList<>(Collections.nCopies(points.length * ls.length, List.of()));
        for (int line = 0; line < (alongPoints ? ls.length : points.length); line++) {
            for (Path path : paths(cellsOf(line))) {
                List<Problem> posed = new ArrayList<>(path.cells().length);
                for (int cell : path.cells()) {
                    posed.add(problems.at(points[cell / ls.length], ls[cell % ls.length]));
                }
                List<List<State>> found = solver.apply(posed, path.levels());
                for (int k = 0; k < posed.size(); k++) {
                    solved.set(path.cells()[k], merged(solved.get(path.cells()[k]), found.get(k)));
                }
            }
        }
        return solved;
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Path(int[] cells, Levels levels) {}

    /** Notes which states of a cell are wanted, and returns whether any is. */
    private boolean choose(StateFilter filter, int point, int l) {
        long number = run.firstPoint() + point;
        if (!filter.mayKeep(number, points[point], ls[l])) {
            return false;
        }
        boolean any = ns.length == 0;
        for (int k = 0; k < ns.length; k++) {
            if (filter.keeps(number, points[point], ls[l], ns[k])) {
                states.set(cell(point, l) * ns.length + k);
                any = true;
            }
        }
        return any;
    }

    /** The wanted cells of one l, if paths run along the points, and else of one point. */
    private int[] cellsOf(int line) {
        return IntStream.range(0, alongPoints ? points.length : ls.length)
                .map(step -> alongPoints ? cell(step, line) : cell(line, step))
                .filter(cells::get)
                .toArray();
    }

    private List<Path> paths(int[] line) {
        List<Path> paths = new ArrayList<>();
        if (states.isEmpty()) {
            dealOut(line, ns.length > 0 ? Levels.of(ns) : openEnded(), paths);
            return paths;
        }
        Map<BitSet, IntStream.Builder> nsByCells = new LinkedHashMap<>();
        for (int k = 0; k < ns.length; k++) {
            BitSet steps = new BitSet();
            for (int step = 0; step < line.length; step++) {
                steps.set(step, states.get(line[step] * ns.length + k));
            }
            nsByCells.computeIfAbsent(steps, unseen -> IntStream.builder()).add(ns[k]);
        }
        nsByCells.forEach((steps, shared) -> dealOut(
                steps.stream().map(step -> line[step]).toArray(),
                Levels.of(shared.build().toArray()),
                paths));
        return paths;
    }

    private Levels openEnded() {
        return selection.below().isPresent() ? Levels.below(selection.below().getAsDouble()) : Levels.all();
    }

    private static void dealOut(int[] wanted, Levels levels, List<Path> paths) {
        int period = period(wanted);
        for (int first = 0; first < Math.min(period, wanted.length); first++) {
            int[] path = new int[(wanted.length - first + period - 1) / period];
            for (int k = 0; k < path.length; k++) {
                path[k] = wanted[first + k * period];
            }
            paths.add(new Path(path, levels));
        }
    }

    /** The least p for which every p-th of these numbers is evenly spaced; 1 if there is none. */
    private static int period(int[] numbers) {
        for (int p = 1; p <= Math.min(LONGEST_PATTERN, numbers.length / LEAST_REPEATS); p++) {
            int k = p;
            while (k < numbers.length && numbers[k] - numbers[k - p] == numbers[p] - numbers[0]) {
                k++;
            }
            if (k == numbers.length) {
                return p;
            }
        }
        return 1;
    }

    private static List<State> merged(List<State> some, List<State> others) {
        if (some.isEmpty()) {
            return others;
        }
        List<State> both = new ArrayList<>(some);
        both.addAll(others);
        both.sort(Comparator.comparingInt(State::n));
        return both;
    }
}
