package qlm.sweep.task;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;

/** Turns runs into rows, for one {@link Task}. */
public interface Runner {
    /** Adds the run's rows to the {@link #buffers}, which pass them on as they fill. Returns how many states it solved. */
    long solve(Run run, RowSink sink) throws IOException;

    /** One for each table that gets rows. */
    List<RowBuffer<?>> buffers();

    /** What changes from one state to the next as {@link #solve} follows warm starts through this run, if it does. */
    default Optional<String> warmStartAxis(Run run) {
        return Optional.empty();
    }

    static void stopIfInterrupted() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the sweep was interrupted");
        }
    }
}
