package qlm.store.parquet;

import java.io.IOException;
import java.util.stream.DoubleStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.jspecify.annotations.Nullable;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Streams a part back as batches. */
public final class PartReader {
    private PartReader() {}

    /** Reads the columns of {@code table}, which may be fewer than the file has. */
    public static void read(InputFile file, Table table, RowSink sink) throws IOException {
        RowBatch batch = new RowBatch(table);
        try (ParquetFileReader reader = ParquetFileReader.open(file)) {
            RowGroups.forEach(reader, ParquetSchema.of(table), (columns, rows) -> {
                for (long left = rows; left > 0; left -= batch.size()) {
                    batch.clear();
                    while (!batch.isFull() && batch.size() < left) {
                        batch.addRow();
                    }
                    for (int i = 0; i < columns.size(); i++) {
                        fill(batch, i, columns.get(i));
                    }
                    sink.accept(batch);
                }
            });
        }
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
