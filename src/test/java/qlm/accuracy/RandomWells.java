package qlm.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/**
 * The solver's answers for {@link RandomFormula}s, cold and in sweeps, each judged by {@link FiniteDifferences}. The cold
 * ones on the line are also solved far along it, and some warm ones cold, which must give the same digits.
 */
final class RandomWells {
    private static final int COLD_LEVELS = 12;
    private static final int SWEPT_LEVELS = 4;
    private static final int SWEPT_POINTS = 50;

    /** One formula in this many is swept, which makes a quarter of the rows. */
    private static final int SWEEP_SHARE = 50;

    private static final double BOX = 1.5 * RandomFormula.REACH;
    private static final int CELLS = 1 << 13;

    /** A level must be this near to the grid's, as a share of its height over the bottom; else a finer grid decides. */
    private static final double NEAR = 3e-4;

    private static final int[] FINER = {1, 6, 48};

    final List<String> wrong = new ArrayList<>();
    final List<String> refused = new ArrayList<>();
    int rows;
    int sweptRows;

    private final Solver solver = new Solver();

    RandomWells(long seed, int leastRows) {
        for (int index = 0; rows < leastRows; index++) {
            Random random = new Random(new SplittableRandom(seed * 1_000_003 + index).nextLong());
            boolean swept = index % SWEEP_SHARE == 0;
            RandomFormula formula = RandomFormula.draw(random, swept);
            boolean radial = random.nextInt(4) == 0;
            double shift = radial ? random.nextInt(6, 14) : new double[] {0, 0, 20, -50, 300}[random.nextInt(5)];
            Setting setting = new Setting(
                    formula,
                    Math.rint(10 * Math.exp(random.nextDouble(-0.7, 4))) / 10,
                    radial ? random.nextInt(3) : -1,
                    shift);
            if (swept) {
                sweep(setting);
            } else {
                solveCold(setting);
            }
        }
    }

    /** Arguments: a seed and a number of rows. */
    public static void main(String[] args) {
        RandomWells wells = new RandomWells(Long.parseLong(args[0]), Integer.parseInt(args[1]));
        wells.wrong.forEach(line -> System.out.println("WRONG " + line));
        wells.refused.forEach(line -> System.out.println("refused " + line));
        System.out.println(wells.rows + " rows, " + wells.sweptRows + " from sweeps: " + wells.wrong.size() + " wrong, "
                + wells.refused.size() + " refused");
        System.exit(wells.passes() ? 0 : 1);
    }

    boolean passes() {
        return wrong.isEmpty() && refused.size() <= rows / 500;
    }

    /** {@code l} is -1 on the line. */
    private record Setting(RandomFormula formula, double mass, int l, double shift) {
        String text() {
            return formula.at(l < 0 ? "x" : "r", shift);
        }

        Problem problem() {
            Problem problem = Problem.of(Potential.parse(text())).withMass(mass);
            return l < 0 ? problem : problem.withL(l);
        }

        FiniteDifferences grid(double p, int finer) {
            double barrier = l < 0 ? 0 : l * (l + 1) / (2 * mass);
            return new FiniteDifferences(
                    x -> formula.value().applyAsDouble(x, p)
                            + (barrier == 0 ? 0 : barrier / ((x + shift) * (x + shift))),
                    mass,
                    l < 0 ? -BOX : -shift,
                    BOX,
                    finer * CELLS);
        }

        String command(double p, State state) {
            return "'" + text() + "' --mass " + mass + (l < 0 ? "" : " --l " + l)
                    + (text().matches(".*\\bp\\b.*") ? " --set p=" + p : "") + " --n " + state.n() + "  # " + state;
        }
    }

    private void solveCold(Setting setting) {
        List<State> states = solver.solve(setting.problem(), Levels.range(1, COLD_LEVELS));
        judge(setting, 0, states);
        if (setting.l() < 0) {
            Setting moved = new Setting(setting.formula(), setting.mass(), -1, setting.shift() + 1000);
            compare(moved, 0, states.get(rows / COLD_LEVELS % COLD_LEVELS), moved.problem());
        }
    }

    private void sweep(Setting setting) {
        Problem problem = setting.problem();
        List<Problem> path = IntStream.range(0, SWEPT_POINTS)
                .mapToObj(i -> problem.withPotential(problem.potential().with("p", i / (SWEPT_POINTS - 1.0))))
                .toList();
        List<List<State>> states = solver.solveAlong(path, Levels.range(1, SWEPT_LEVELS));
        for (int i = 0; i < SWEPT_POINTS; i++) {
            judge(setting, i / (SWEPT_POINTS - 1.0), states.get(i));
            compare(setting, i / (SWEPT_POINTS - 1.0), states.get(i).get(i % SWEPT_LEVELS), path.get(i));
            sweptRows += SWEPT_LEVELS;
        }
    }

    private void compare(Setting setting, double p, State state, Problem same) {
        State other = solver.solve(same, state.n());
        boolean answered = state.status() != Status.NOT_CONVERGED && other.status() != Status.NOT_CONVERGED;
        if (answered
                && (state.status() != other.status()
                        || Math.abs(state.energy() - other.energy()) > state.energyError() + other.energyError())) {
            wrong.add(setting.command(p, other) + ", but also " + state);
        }
    }

    private void judge(Setting setting, double p, List<State> states) {
        FiniteDifferences[] grids = new FiniteDifferences[FINER.length];
        for (State state : states) {
            rows++;
            if (state.status() == Status.NOT_CONVERGED || state.status() == Status.INVALID) {
                refused.add(setting.command(p, state));
                continue;
            }
            boolean agrees = false;
            for (int k = 0; k < FINER.length && !agrees; k++) {
                grids[k] = grids[k] == null ? setting.grid(p, FINER[k]) : grids[k];
                agrees = agrees(grids[k], setting, state);
            }
            if (!agrees) {
                wrong.add(setting.command(p, state));
            }
        }
    }

    /** The walls only raise a level, and do not even that unless it reaches them. */
    private static boolean agrees(FiniteDifferences grid, Setting setting, State state) {
        double limit = setting.formula().limit();
        double energy = state.status() == Status.OK ? state.energy() : limit;
        double margin = NEAR * Math.abs(energy - grid.bottom()) + 1e-9;
        int[] levels = grid.levelsUnder(energy - margin, energy + margin);
        double wall = Math.min(
                setting.formula().value().applyAsDouble(-0.75 * BOX, 0),
                setting.formula().value().applyAsDouble(0.75 * BOX, 0));
        boolean reachesWalls = !(Math.sqrt(2 * setting.mass() * (wall - energy)) * BOX / 4 > 8);
        return levels[0] < state.n() && (state.status() != Status.OK || reachesWalls || levels[1] >= state.n());
    }
}
