package qlm.job;

import java.io.IOException;
import java.util.Map;
import qlm.Internal;

/** Reads a Parquet file of points, so that this package need not know the format. */
@Internal
@FunctionalInterface
public interface ParquetDecoder {
    /**
     * The file's numeric columns by name, with NaN for null.
     *
     * @throws IOException if the file is damaged, or has more than {@link JobReader#MAX_POINT_ROWS} rows
     */
    Map<String, double[]> columns(byte[] file) throws IOException;
}
