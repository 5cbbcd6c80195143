package qlm.store.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import qlm.store.parquet.PageEncoder.EncodedPage;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Streams the batches of one table into a sealed Parquet file. It holds one row group in memory, compressed. */
public final class PartWriter implements RowSink {
    /** Near Parquet's own default. A page of doubles this long stays in the core's cache until it is compressed. */
    private static final int PAGE_ROWS = 16_384;

    private static final int PAGE_BYTES = 1 << 20;

    /** A quarter of Parquet's default, so that many tasks can share a small heap. */
    private static final int ROW_GROUP_BYTES = 32 << 20;

    /** How much of a long message the statistics keep. */
    private static final int STATISTICS_BYTES = 64;

    private final Table table;
    private final Seal seal;
    private final ParquetFileWriter file;
    private final List<ColumnChunk> columns = new ArrayList<>();
    private final PageCompressor compressor = new PageCompressor();
    private long groupRows;
    private long groupBytes;

    /** The caller closes {@code out}. */
    public PartWriter(Table table, OutputStream out) throws IOException {
        this.table = table;
        MessageType schema = ParquetSchema.of(table);
        List<ColumnDescriptor> leaves = schema.getColumns();
        for (int i = 0; i < leaves.size(); i++) {
            PageEncoder encoder = new PageEncoder(table.columns().get(i), leaves.get(i));
            columns.add(new ColumnChunk(leaves.get(i), encoder, new ArrayList<>()));
        }
        seal = new Seal(out);
        int padding = 0;
        boolean pageChecksums = false;
        file = new ParquetFileWriter(
                seal,
                schema,
                ParquetFileWriter.Mode.CREATE,
                ROW_GROUP_BYTES,
                padding,
                STATISTICS_BYTES,
                STATISTICS_BYTES,
                pageChecksums);
        file.start();
    }

    private record ColumnChunk(ColumnDescriptor descriptor, PageEncoder encoder, List<EncodedPage> pages) {}

    @Override
    public void accept(RowBatch batch) throws IOException {
        for (int i = 0; i < columns.size(); i++) {
            PageEncoder encoder = columns.get(i).encoder();
            encoder.append(batch, i);
            if (encoder.rows() >= PAGE_ROWS || encoder.bytes() >= PAGE_BYTES) {
                endPage(columns.get(i));
            }
        }
        groupRows += batch.size();
        if (groupBytes >= ROW_GROUP_BYTES) {
            endRowGroup();
        }
    }

    /** Ends the file, with this metadata and each column's unit in its footer. */
    public void finish(Map<String, String> metadata) throws IOException {
        endRowGroup();
        Map<String, String> footer = new TreeMap<>(metadata);
        for (Column column : table.columns()) {
            if (column.unit() != null) {
                footer.put("qlm.unit." + column.name(), column.unit());
            }
        }
        seal.finish(() -> file.end(footer));
    }

    private void endPage(ColumnChunk column) throws IOException {
        if (column.encoder().rows() > 0) {
            EncodedPage page = column.encoder().takePage(compressor);
            column.pages().add(page);
            groupBytes += page.compressed().size();
        }
    }

    private void endRowGroup() throws IOException {
        if (groupRows == 0) {
            return;
        }
        file.startBlock(groupRows);
        for (ColumnChunk column : columns) {
            endPage(column);
            long entries =
                    column.pages().stream().mapToLong(EncodedPage::entries).sum();
            file.startColumn(column.descriptor(), entries, CompressionCodecName.SNAPPY);
            for (EncodedPage page : column.pages()) {
                page.writeTo(file);
            }
            file.endColumn();
            column.pages().clear();
        }
        file.endBlock();
        groupRows = 0;
        groupBytes = 0;
    }
}
