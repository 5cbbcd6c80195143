package qlm.sweep.fit;

import java.util.List;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.job.grid.Unknown;
import qlm.potential.Formula;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.table.Located;
import qlm.sweep.table.Table;

/** The one list of the columns of a fit, and of its residuals. */
final class FitColumns {
    /** One row of the data under a point's fit; {@code tableError} is by how much a table's margin moves its model. */
    record Residual(BestFit fit, int row, double tableError) implements Located {
        @Override
        public long point() {
            return fit.point();
        }

        @Override
        public double[] values() {
            return fit.values();
        }
    }

    final ColumnList<BestFit> results;
    final ColumnList<Residual> residuals;

    FitColumns(Job job, FitTask task) {
        this.results = new ColumnList<>(job);
        this.residuals = results.beside(Table.RESIDUALS);
        addResults(job, task);
        addResiduals(job, task);
    }

    /** After {@code status} come each unknown with its sigma, then χ², its degrees of freedom and the covariance. */
    private void addResults(Job job, FitTask task) {
        List<Unknown> unknowns = task.unknowns();
        results.strings("status", false, fit -> fit.status().label());
        for (int k = 0; k < unknowns.size(); k++) {
            int index = k;
            String name = unknowns.get(k).name();
            String unit = name.equals(Grid.MASS) ? results.mass : null;
            results.mark(Trait.NAMED_BY_JOB, () -> {
                results.doubles(name, unit, fit -> fit.value(index));
                results.doubles(results.freeName(name + "_sigma"), unit, fit -> fit.sigma(index));
            });
        }
        results.doubles(results.freeName("chi2"), null, BestFit::chi2);
        results.ints(results.freeName("dof"), true, BestFit::dof);
        results.lists(results.freeName("covariance"), null, BestFit::covariance);
        results.ints(results.freeName("minima"), true, BestFit::minima);
        Formula mass = job.grid().massFormula();
        if (mass != null
                && job.isOpen(Grid.MASS)
                && mass.names().stream().noneMatch(task.data().parameters()::contains)) {
            results.doubles(
                    Grid.MASS, results.mass, fit -> fit.valueOf(job.grid().massIndex(), 0));
        }
        results.derived();
        results.mark(Trait.STATISTIC, () -> results.ints("iterations", false, BestFit::trials));
        results.strings(ColumnList.MESSAGE, true, BestFit::message);
    }

    /** The model and the residual come last. */
    private void addResiduals(Job job, FitTask task) {
        FitData data = task.data();
        String unit = task.model().canonical().equals(FitTask.ENERGY) ? residuals.energy : null;
        for (String name : data.parameters()) {
            String own = name.equals(Grid.MASS) ? residuals.mass : null;
            residuals.mark(Trait.NAMED_BY_JOB, () -> residuals.doubles(name, own, it -> data.number(name, it.row())));
        }
        for (String name : FitData.OWN.stream().filter(data::has).toList()) {
            if (name.equals(FitData.VALUE) || name.equals(FitData.SIGMA)) {
                residuals.doubles(residuals.freeName(name), unit, it -> data.number(name, it.row()));
            } else {
                residuals.ints(residuals.freeName(name), false, it -> data.whole(name, it.row()));
            }
        }
        if (job.equation().curve().isPresent()) {
            residuals.doubles("table_error", unit, Residual::tableError);
        }
        residuals.doubles(residuals.freeName("model"), unit, it -> it.fit().predicted(it.row()));
        residuals.doubles(
                residuals.freeName("residual"),
                unit,
                it -> data.number(FitData.VALUE, it.row()) - it.fit().predicted(it.row()));
    }
}
