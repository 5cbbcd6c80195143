package qlm.store.parquet;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;

/** Reads a Parquet file column by column, with one row group in memory. */
final class RowGroups {
    private RowGroups() {}

    interface Visitor {
        /** Takes a row group: one reader for each leaf of the schema. */
        void visit(List<ColumnReader> columns, long rows) throws IOException;
    }

    /** Visits each row group, reading only the columns of {@code schema}. */
    static void forEach(ParquetFileReader file, MessageType schema, Visitor visitor) throws IOException {
        file.setRequestedSchema(schema);
        String writer = file.getFileMetaData().getCreatedBy();
        for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
            ColumnReadStoreImpl store =
                    new ColumnReadStoreImpl(pages, new DummyRecordConverter(schema).getRootConverter(), schema, writer);
            visitor.visit(
                    schema.getColumns().stream().map(store::getColumnReader).toList(), pages.getRowCount());
        }
    }

    static boolean hasValue(ColumnReader column) {
        return column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
    }
}
