package qlm.sweep;

import java.io.IOException;
import java.util.List;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;

/** Turns runs into rows, for one of the tasks that a job can set. */
interface Runner {
    /** Adds the run's rows to the {@link #buffers}, which pass them on as they fill. Returns how many results it had. */
    long solve(Run run, RowSink sink) throws IOException;

    /** One for each table. */
    List<RowBuffer<?>> buffers();
}
