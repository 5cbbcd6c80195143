package qlm.sweep.table;

import java.io.IOException;
import qlm.Internal;

/** Takes rows a batch at a time. */
@Internal
@FunctionalInterface
public interface RowSink {
    /** Takes the rows now: the caller fills the same batch again afterwards. */
    void accept(RowBatch batch) throws IOException;
}
