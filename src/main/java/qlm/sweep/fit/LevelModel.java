package qlm.sweep.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.job.grid.Unknown;
import qlm.math.ArrayMath;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.syntax.Differentiation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.TreeEvaluator;
import qlm.potential.transform.Variation;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.Refusal;
import qlm.solver.tuning.ThresholdPhase;
import qlm.solver.wave.WaveFunction;
import qlm.solver.wave.WaveSolver;
import qlm.sweep.task.Problems;

/** Predicts a fit's measurements from its unknowns, with Hellmann-Feynman gradients. Use one for each thread. */
public final class LevelModel {
    /** Where the theorem gives no derivative, a difference is taken over this share of the unknown. */
    private static final double STEP = 1e-5;

    /** One state that the data name; {@code row} is the first with the same values of the data's parameters. */
    record Key(int row, int l, int n) {}

    /**
     * A state at some values of the unknowns.
     *
     * @param values those of the grid's names, then the energy, l and n
     * @param energy the threshold, if the state is not bound
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Level(int row, double[] values, Problem problem, State state, double energy) {}

    final FitData data;
    final List<Unknown> unknowns;
    private final Job job;
    private final Problems problems;
    private final Solver solver = new Solver();
    private final WaveSolver waves = new WaveSolver();
    private final Evaluators evaluators = new Evaluators(ArrayMath.fastest());
    private final List<String> names;
    private final List<Key> keys = new ArrayList<>();

    /** For each row, the place in {@link #keys} of its state, and of a line's lower state or else -1. */
    private final int[] upper;

    private final int[] lower;
    private final ToDoubleFunction<double[]> model;
    private final ToDoubleFunction<double[]> byEnergy;
    private final List<ToDoubleFunction<double[]>> byUnknown = new ArrayList<>();
    private final List<Variation> variations = new ArrayList<>();

    public LevelModel(Job job, FitTask task) {
        this(job, task, job.equation().potential());
    }

    /** With another potential in the place of the job's own. */
    LevelModel(Job job, FitTask task, Potential potential) {
        this.job = job;
        this.data = task.data();
        this.unknowns = task.unknowns();
        this.problems = new Problems(job, potential);
        this.names = Stream.concat(job.grid().names().stream(), FitTask.STATE_NAMES.stream())
                .toList();
        this.upper = new int[data.rows()];
        this.lower = new int[data.rows()];
        listStates();
        TreeEvaluator evaluator = new TreeEvaluator(names, TreeEvaluator.Answers.NONE);
        Expression tree = task.model().tree();
        this.model = evaluator.function(tree);
        this.byEnergy = evaluator.function(new Differentiation(Map.of(FitTask.ENERGY, Differentiation.ONE)).of(tree));
        Formula mass = job.grid().massFormula();
        for (Unknown unknown : unknowns) {
            Map<String, Expression> rates = new HashMap<>(Map.of(unknown.name(), Differentiation.ONE));
            if (mass != null) {
                rates.put(Grid.MASS, new Differentiation(Map.copyOf(rates)).of(mass.tree()));
            }
            byUnknown.add(evaluator.function(new Differentiation(rates).of(tree)));
            variations.add(Variation.of(potential, Problems.surroundings(job), unknown.name()));
        }
    }

    private void listStates() {
        Map<List<Double>, Integer> firstRows = new HashMap<>();
        Map<Key, Integer> places = new LinkedHashMap<>();
        List<String> parameters = data.parameters();
        for (int i = 0; i < data.rows(); i++) {
            int row = i;
            int first = firstRows.computeIfAbsent(
                    parameters.stream().map(name -> data.number(name, row)).toList(), unseen -> row);
            Key own = new Key(first, data.whole(FitData.L, row), data.whole(FitData.N, row));
            Key other = new Key(first, data.whole(FitData.L0, row), data.whole(FitData.N0, row));
            upper[row] = places.computeIfAbsent(own, unseen -> places.size());
            lower[row] = data.has(FitData.N0) ? places.computeIfAbsent(other, unseen -> places.size()) : -1;
        }
        keys.addAll(places.keySet());
    }

    /** The values of the grid's names for one row of the data. */
    double[] valuesAt(double[] point, double[] x, int row) {
        double[] values = Arrays.copyOf(point, names.size());
        for (int k = 0; k < x.length; k++) {
            values[names.indexOf(unknowns.get(k).name())] = x[k];
        }
        data.parameters().forEach(name -> values[names.indexOf(name)] = data.number(name, row));
        job.grid().deriveMass(values);
        return values;
    }

    /** The data's states at a point of the grid, for these values of the unknowns. */
    public Prediction at(double[] point, double[] x) {
        Map<Key, List<Key>> spectra = new LinkedHashMap<>();
        keys.forEach(key -> spectra.computeIfAbsent(new Key(key.row(), key.l(), 0), unseen -> new ArrayList<>())
                .add(key));
        Map<Key, Level> found = new HashMap<>();
        for (List<Key> spectrum : spectra.values()) {
            Key first = spectrum.get(0);
            double[] values = valuesAt(point, x, first.row());
            String fault = job.faultAt(values);
            if (fault != null) {
                return new Prediction(point, x, List.of(), Refusal.invalid(fault));
            }
            Problem problem = problems.at(values, job.selection().l().isPresent() ? first.l() : Problems.NO_L);
            Levels wanted = Levels.of(spectrum.stream().mapToInt(Key::n).toArray());
            for (State state : solver.solve(problem, wanted)) {
                if (state.status() == Status.INVALID || state.status() == Status.NOT_CONVERGED) {
                    return new Prediction(point, x, List.of(), why(problem, state));
                }
                found.put(new Key(first.row(), first.l(), state.n()), level(first.row(), values, problem, state));
            }
        }
        List<Level> levels =
                keys.stream().map(key -> Objects.requireNonNull(found.get(key))).toList();
        boolean finite = levels.stream().allMatch(level -> Double.isFinite(model.applyAsDouble(level.values())));
        return finite
                ? new Prediction(point, x, levels, null)
                : new Prediction(point, x, List.of(), Refusal.invalid("the model is not a finite number"));
    }

    /** A state that is lost joins the threshold, so with that in its place χ² stays continuous. */
    private Level level(int row, double[] shared, Problem problem, State state) {
        double energy = state.status() == Status.OK ? state.energy() : ThresholdPhase.threshold(evaluators, problem);
        double[] values = shared.clone();
        values[names.size() - 3] = energy;
        values[names.size() - 2] = problem.l();
        values[names.size() - 1] = state.n();
        return new Level(row, values, problem, state, energy);
    }

    private static Refusal why(Problem problem, State state) {
        return new Refusal(
                state.status(),
                "n = " + state.n() + (problem.isRadial() ? ", l = " + problem.l() : "") + ": " + state.message());
    }

    /** The model at one set of values of the unknowns. All but its {@link #fault} needs it to have none. */
    public final class Prediction {
        final double[] x;
        private final double[] point;
        private final List<Level> levels;
        private final @Nullable Refusal fault;
        private @Nullable Linearisation linearisation;

        private Prediction(double[] point, double[] x, List<Level> levels, @Nullable Refusal fault) {
            this.point = point;
            this.x = x;
            this.levels = levels;
            this.fault = fault;
        }

        public List<Level> levels() {
            return levels;
        }

        /** Why there is no prediction. */
        @Nullable
        Refusal fault() {
            return fault;
        }

        /** A refusal for each state that is not bound. */
        List<Refusal> unbound() {
            return levels.stream()
                    .filter(level -> level.state().status() != Status.OK)
                    .map(level -> why(level.problem(), level.state()))
                    .toList();
        }

        double value(int row) {
            double own = model.applyAsDouble(levels.get(upper[row]).values());
            return lower[row] < 0
                    ? own
                    : own - model.applyAsDouble(levels.get(lower[row]).values());
        }

        /** How far the model of each of a row's states lies from another prediction's, added without signs. */
        double distance(Prediction other, int row) {
            return IntStream.of(upper[row], lower[row])
                    .filter(index -> index >= 0)
                    .mapToDouble(index -> Math.abs(model.applyAsDouble(
                                    levels.get(index).values())
                            - model.applyAsDouble(other.levels.get(index).values())))
                    .sum();
        }

        /** (model - value)/sigma for each row. */
        double[] misfits() {
            double[] misfits = new double[data.rows()];
            Arrays.setAll(misfits, row -> (value(row) - data.number(FitData.VALUE, row)) / data.sigma(row));
            return misfits;
        }

        /** Infinite if there is no prediction. */
        double chi2() {
            return fault != null
                    ? Double.POSITIVE_INFINITY
                    : Arrays.stream(misfits()).map(it -> it * it).sum();
        }

        /** A bound on the length of the error of the {@link #misfits}. */
        double noise() {
            double sum = 0;
            for (int row = 0; row < data.rows(); row++) {
                double error = (error(upper[row]) + (lower[row] < 0 ? 0 : error(lower[row]))) / data.sigma(row);
                sum += error * error;
            }
            return Math.sqrt(sum);
        }

        private double error(int index) {
            Level level = levels.get(index);
            double ofEnergy =
                    level.state().status() == Status.OK ? level.state().energyError() : 0;
            return Math.abs(byEnergy.applyAsDouble(level.values())) * ofEnergy
                    + 2 * Math.ulp(model.applyAsDouble(level.values()));
        }

        Linearisation linearisation() {
            if (linearisation == null) {
                linearisation = linearise();
            }
            return linearisation;
        }

        private Linearisation linearise() {
            double[][] rates = new double[levels.size()][x.length];
            double[][] sizes = new double[levels.size()][x.length];
            double[][] energyRates = energyRates();
            for (int i = 0; i < levels.size(); i++) {
                double[] values = levels.get(i).values();
                for (int k = 0; k < x.length; k++) {
                    double direct = byUnknown.get(k).applyAsDouble(values);
                    double throughEnergy = byEnergy.applyAsDouble(values) * energyRates[i][k];
                    rates[i][k] = direct + throughEnergy;
                    sizes[i][k] = Math.abs(direct) + Math.abs(throughEnergy);
                }
            }
            double[][] jacobian = new double[data.rows()][x.length];
            double[] squares = new double[x.length];
            for (int row = 0; row < data.rows(); row++) {
                boolean line = lower[row] >= 0;
                for (int k = 0; k < x.length; k++) {
                    jacobian[row][k] = (rates[upper[row]][k] - (line ? rates[lower[row]][k] : 0)) / data.sigma(row);
                    double size = (sizes[upper[row]][k] + (line ? sizes[lower[row]][k] : 0)) / data.sigma(row);
                    squares[k] += size * size;
                }
            }
            return new Linearisation(
                    jacobian, Arrays.stream(squares).map(Math::sqrt).toArray(), misfits());
        }

        /** dE/da for each level and unknown. */
        private double[][] energyRates() {
            double[][] rates = new double[levels.size()][x.length];
            Map<Integer, double[]> differences = new HashMap<>();
            for (int i = 0; i < levels.size(); i++) {
                Level level = levels.get(i);
                WaveFunction wave =
                        level.state().status() == Status.OK ? waves.of(level.problem(), level.state()) : null;
                for (int k = 0; k < x.length; k++) {
                    if (Problems.dependOn(job, unknowns.get(k).name())) {
                        double rate = wave == null
                                ? Double.NaN
                                : wave.derivative(variations.get(k).at(name -> level.values()[names.indexOf(name)]))
                                        .value();
                        rates[i][k] = Double.isNaN(rate) ? differences.computeIfAbsent(k, this::differences)[i] : rate;
                    }
                }
            }
            return rates;
        }

        /** dE/da of each level for one unknown, from its neighbours in the box that have a prediction. */
        private double[] differences(int k) {
            Unknown unknown = unknowns.get(k);
            double step = STEP * Math.min(unknown.width(), Math.max(Math.abs(x[k]), unknown.width() / 1000));
            Prediction before = moved(k, unknown.clamp(x[k] - step));
            Prediction after = moved(k, unknown.clamp(x[k] + step));
            double[] rates = new double[levels.size()];
            Arrays.setAll(
                    rates,
                    i -> (after.levels.get(i).energy() - before.levels.get(i).energy()) / (after.x[k] - before.x[k]));
            return rates;
        }

        private Prediction moved(int k, double value) {
            double[] other = x.clone();
            other[k] = value;
            Prediction there = at(point, other);
            return there.fault == null ? there : this;
        }
    }
}
