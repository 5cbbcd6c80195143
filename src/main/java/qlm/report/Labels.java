package qlm.report;

import qlm.sweep.Column;
import qlm.sweep.Table;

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

    static String brief(String name) {
        return Page.clip(name, LONGEST_NAME);
    }
}
