package qlm.store.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Streams a part back as batches, with one row group in memory. */
public final class PartReader implements Closeable {
    private final ParquetFileReader file;
    private final MessageType schema;
    private final RowBatch batch;
    private List<ColumnReader> columns = List.of();
    private long leftInGroup;

    /** Opens a file for the columns of {@code table}, which may be fewer than it has. */
    public PartReader(InputFile input, Table table) throws IOException {
        schema = ParquetSchema.of(table);
        batch = new RowBatch(table);
        file = ParquetFileReader.open(input);
        file.setRequestedSchema(schema);
    }

    /** Gives all of a file's rows to a sink. */
    public static void read(InputFile input, Table table, RowSink sink) throws IOException {
        try (PartReader reader = new PartReader(input, table)) {
            for (RowBatch rows = reader.next(); rows != null; rows = reader.next()) {
                sink.accept(rows);
            }
        }
    }

    /** The next rows, in a batch that the next call fills anew; null after the last. */
    public @Nullable RowBatch next() throws IOException {
        while (leftInGroup == 0) {
            PageReadStore pages = file.readNextRowGroup();
            if (pages == null) {
                return null;
            }
            columns = RowGroups.columns(file, schema, pages);
            leftInGroup = pages.getRowCount();
        }
        batch.clear();
        for (; leftInGroup > 0 && !batch.isFull(); leftInGroup--) {
            batch.addRow();
        }
        for (int i = 0; i < columns.size(); i++) {
            fill(batch, i, columns.get(i));
        }
        return batch;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static void fill(RowBatch batch, int index, ColumnReader source) {
        Column.Type type = batch.table().columns().get(index).type();
        for (int row = 0; row < batch.size(); row++) {
            if (type == Column.Type.DOUBLE_LIST) {
                batch.lists(index)[row] = nextList(source);
                continue;
            }
            if (RowGroups.hasValue(source)) {
                switch (type) {
                    case INT32 -> batch.ints(index)[row] = source.getInteger();
                    case INT64 -> batch.longs(index)[row] = source.getLong();
                    case DOUBLE -> batch.doubles(index)[row] = source.getDouble();
                    case BOOLEAN -> batch.booleans(index)[row] = source.getBoolean();
                    default -> batch.strings(index)[row] = source.getBinary().toStringUsingUTF8();
                }
            } else {
                batch.setNull(index, row);
            }
            source.consume();
        }
    }

    /** {@link NestingLevels} explains the levels. Past the last entry, the reader reports the start of a row. */
    private static double @Nullable [] nextList(ColumnReader source) {
        int empty = source.getDescriptor().getMaxDefinitionLevel() - 2;
        int level = source.getCurrentDefinitionLevel();
        if (level <= empty) {
            source.consume();
            return level == empty ? new double[0] : null;
        }
        DoubleStream.Builder elements = DoubleStream.builder();
        do {
            elements.add(RowGroups.hasValue(source) ? source.getDouble() : Double.NaN);
            source.consume();
        } while (source.getCurrentRepetitionLevel() > 0);
        return elements.build().toArray();
    }
}
