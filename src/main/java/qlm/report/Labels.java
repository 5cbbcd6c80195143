package qlm.report;

import java.util.List;
import qlm.job.Job;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.table.Table;

/** What an axis or a control calls a column. */
final class Labels {
    private static final int LONGEST_NAME = 60;

    private Labels() {}

    /** As in "energy (eV)". */
    static String of(Column column) {
        return brief(column.name()) + (column.unit() == null ? "" : " (" + column.unit() + ")");
    }

    static String of(Table table, String column) {
        return of(table.columns().get(table.indexOf(column)));
    }

    /** The results with a unit on the angles, which have none in the files. */
    static Table withRadians(Table results, Job job) {
        List<Column> angles = Tables.columnsWith(job, Trait.ANGLE);
        return new Table(
                results.name(),
                results.columns().stream()
                        .map(it -> angles.contains(it) ? new Column(it.name(), it.type(), it.nullable(), "rad") : it)
                        .toList());
    }

    static String brief(String name) {
        return Page.clip(name, LONGEST_NAME);
    }
}
