package qlm.sweep.table;

import org.jspecify.annotations.Nullable;
import qlm.Internal;

/** One column of a table. It has a unit only if the job gives units and its quantity is known. */
@Internal
public record Column(
        String name, Type type, boolean nullable, @Nullable String unit) {
    public enum Type {
        INT32,
        INT64,
        DOUBLE,
        BOOLEAN,
        STRING,
        DOUBLE_LIST
    }
}
