package qlm.report;

import java.util.Set;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** What an axis or a control calls a column. */
final class Labels {
    private static final int LONGEST_NAME = 60;

    /** Columns in radians, whatever the job's units. */
    private static final Set<String> PHASES = Set.of("phase_shift", "phase_shift_error");

    private Labels() {}

    /** As in "energy (eV)". */
    static String of(Column column) {
        String unit = PHASES.contains(column.name()) ? "rad" : column.unit();
        return brief(column.name()) + (unit == null ? "" : " (" + unit + ")");
    }

    static String of(Table table, String column) {
        return of(table.columns().get(table.indexOf(column)));
    }

    static String brief(String name) {
        return Page.clip(name, LONGEST_NAME);
    }
}
