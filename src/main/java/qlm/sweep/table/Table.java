package qlm.sweep.table;

import java.util.List;
import qlm.Internal;

/** The name and columns of one of a job's tables. */
@Internal
public record Table(String name, List<Column> columns) {
    /** The name of the table with a row for each state. */
    public static final String RESULTS = "results";

    /** The name of the table with a row for each pair of a point's states. */
    public static final String TRANSITIONS = "transitions";

    /** The name of the table with a row for each measurement of a fit. */
    public static final String RESIDUALS = "residuals";

    public Table {
        columns = List.copyOf(columns);
    }

    /** The place of the column with that name, or -1. */
    public int indexOf(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        return -1;
    }

    /** Whether a column is an error estimate: {@code X_error} right after {@code X}, or one that a table leaves. */
    public boolean isError(Column column) {
        int index = indexOf(column.name());
        return column.type() == Column.Type.DOUBLE
                && (column.name().endsWith("table_error")
                        || (index > 0
                                && column.name().equals(columns.get(index - 1).name() + "_error")));
    }
}
