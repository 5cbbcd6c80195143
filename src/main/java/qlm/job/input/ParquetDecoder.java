package qlm.job.input;

import java.io.IOException;
import java.util.Map;
import qlm.Internal;

/** Reads a Parquet file of points, so that this package need not know the format. */
@Internal
@FunctionalInterface
public interface ParquetDecoder {
    /**
     * The file's columns by name, with NaN for null. A column that is not numeric has no values.
     *
     * @throws IOException if the file is damaged, or is past {@link Limits#MAX_POINT_ROWS} or {@link Limits#MAX_CELLS}
     */
    Map<String, double[]> columns(byte[] file) throws IOException;
}
