package qlm.report.text;

import java.io.IOException;
import java.io.Writer;
import qlm.Internal;
import qlm.sweep.table.Table;

/** The ways of printing rows. */
@Internal
public enum TextFormat {
    /** Aligned columns for people. */
    TABLE,
    /** RFC 4180 with a header; doubles read back exactly. */
    CSV,
    /** One array of objects; doubles read back exactly. */
    JSON;

    /** A writer of the table's columns, which it finds by name in batches that may have more. */
    public RowWriter open(Table table, Writer out) throws IOException {
        return switch (this) {
            case TABLE -> new AlignedRows(table, out);
            case CSV -> new CsvRows(table, out);
            case JSON -> new JsonRows(table, out);
        };
    }
}
