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
        for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
            visitor.visit(columns(file, schema, pages), pages.getRowCount());
        }
    }

    /** One reader for each leaf of the schema, over a row group's pages. */
    static List<ColumnReader> columns(ParquetFileReader file, MessageType schema, PageReadStore pages) {
        String writer = file.getFileMetaData().getCreatedBy();
        ColumnReadStoreImpl store =
                new ColumnReadStoreImpl(pages, new DummyRecordConverter(schema).getRootConverter(), schema, writer);
        return schema.getColumns().stream().map(store::getColumnReader).toList();
    }

    static boolean hasValue(ColumnReader column) {
        return column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
    }
}
