package qlm.store.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * What the end of a part tells. It is fetched first and parsed afterwards, since Parquet's own reader reports a file that
 * cannot be read and one that makes no sense in the same way.
 *
 * @param firstPoint the least value of the first column, or -1 if there are no rows
 * @param lastPoint the greatest
 */
public record PartFooter(Map<String, String> metadata, long rows, long firstPoint, long lastPoint) {
    /** Empty if the file does not end as a part does. */
    public static Optional<PartFooter> read(InputFile file) throws IOException {
        long length = file.getLength();
        byte[] bytes;
        try (SeekableInputStream in = file.newStream()) {
            long footerAt = Seal.footerAt(in, length);
            if (footerAt < 0) {
                return Optional.empty();
            }
            bytes = new byte[(int) (length - footerAt)];
            in.seek(footerAt);
            in.readFully(bytes);
        }
        try {
            return Optional.of(of(Util.readFileMetaData(new ByteArrayInputStream(bytes))));
        } catch (IOException | RuntimeException malformed) {
            return Optional.empty();
        }
    }

    private static PartFooter of(FileMetaData footer) {
        Map<String, String> metadata = new HashMap<>();
        if (footer.isSetKey_value_metadata()) {
            footer.getKey_value_metadata().forEach(entry -> metadata.put(entry.getKey(), entry.getValue()));
        }
        if (footer.getNum_rows() == 0) {
            return new PartFooter(metadata, 0, -1, -1);
        }
        List<RowGroup> groups = footer.getRow_groups();
        return new PartFooter(
                metadata,
                footer.getNum_rows(),
                number(points(groups.get(0)).getMin_value()),
                number(points(groups.get(groups.size() - 1)).getMax_value()));
    }

    private static Statistics points(RowGroup group) {
        return group.getColumns().get(0).getMeta_data().getStatistics();
    }

    private static long number(byte[] plain) {
        return ByteBuffer.wrap(plain).order(LITTLE_ENDIAN).getLong();
    }
}
