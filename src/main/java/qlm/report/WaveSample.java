package qlm.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import qlm.job.Job;
import qlm.math.ArrayMath;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Problems;

/** The wave functions of the rows on a lattice, with their energies and the potential under them. */
final class WaveSample implements RowSink {
    private static final String POSITION = "position";
    static final String WAVEFUNCTION = "wavefunction";

    /** The most points that a curve goes through. */
    private static final int MAX_POINTS = 512;

    final Lattice lattice;
    private final Job job;
    private final Table results;
    private final Problems problems;
    private final PotentialEvaluator sampler;
    private final double[] energies;

    /** A value at each kept position, for each cell and for each line. */
    private final double[] waves;

    private final double[] potentials;

    /** The job's positions, which all rows share, and the indices of those that are kept. */
    private final double[] positions;

    private final long[] kept;

    /** As many rows as fit into so many bytes of a page. */
    WaveSample(List<Direction> directions, Job job, Table results, double bytes) {
        this.positions = job.extras().positions();
        this.kept = Spread.evenly(positions.length, MAX_POINTS);
        Lattice.Cost cost = new Lattice.Cost(
                kept.length * Packing.FLOAT.pageBytes() + Packing.DOUBLE.pageBytes(),
                kept.length * Packing.DOUBLE.pageBytes());
        this.lattice = new Lattice(directions, cost, bytes);
        this.job = job;
        this.results = results;
        this.problems = Problems.of(job);
        this.sampler = new PotentialEvaluator(job.equation().potential(), ArrayMath.fastest());
        this.energies = missing(lattice.cells());
        this.waves = missing(lattice.cells() * kept.length);
        this.potentials = missing(lattice.cells() / lattice.lineLength() * kept.length);
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    @Override
    public void accept(RowBatch batch) {
        Table table = batch.table();
        int[] cells = lattice.cellsOf(batch);
        for (int row = 0; row < cells.length; row++) {
            if (cells[row] >= 0 && batch.get(table.indexOf(WAVEFUNCTION), row) instanceof double[] wave) {
                energies[cells[row]] = batch.doubles(table.indexOf("energy"))[row];
                System.arraycopy(thinned(wave), 0, waves, cells[row] * kept.length, kept.length);
                double[] potential =
                        potential(batch.longs(table.indexOf("point"))[row], batch.ints(table.indexOf("l"))[row]);
                System.arraycopy(
                        potential, 0, potentials, cells[row] / lattice.lineLength() * kept.length, kept.length);
            }
        }
    }

    private double[] thinned(double[] values) {
        return Arrays.stream(kept).mapToDouble(i -> values[(int) i]).toArray();
    }

    /** V with the centrifugal term, which is what a state's energy is to be held against; NaN beyond a wall. */
    private double[] potential(long point, int l) {
        double[] values = new double[job.grid().names().size()];
        job.grid().values(point, values);
        Problem problem = problems.at(values, l);
        sampler.bind(problem.potential(), problem.mass(), problem.l());
        double barrier = problem.l() * (problem.l() + 1.0) / (2 * problem.mass());
        return Arrays.stream(thinned(positions))
                .map(x -> x < problem.from() || x > problem.to()
                        ? Double.NaN
                        : sampler.carefulValue(x, 0).value() + (barrier == 0 ? 0 : barrier / (x * x)))
                .toArray();
    }

    /** What was kept of each curve, in words; empty if that is all of it. */
    Optional<String> thinning() {
        return kept.length < positions.length
                ? Optional.of(kept.length + " of the " + positions.length + " positions")
                : Optional.empty();
    }

    /** For the page's script. */
    Map<String, ?> describe() {
        boolean radial = job.selection().l().isPresent();
        String coordinate = Labels.of(results, POSITION).replace(POSITION, radial ? "r" : "x");
        return Map.of(
                "directions", lattice.describe(),
                "position", Map.of("label", coordinate, "values", Packing.DOUBLE.pack(thinned(positions))),
                "energy", Map.of("label", Labels.of(results, "energy"), "values", Packing.DOUBLE.pack(energies)),
                "potentialName", radial ? "V + l(l+1)/2mr²" : "V",
                "waves", Packing.FLOAT.pack(waves),
                "potentials", Packing.DOUBLE.pack(potentials));
    }
}
