package qlm.store.parquet;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** A table's columns in Parquet's terms. Each becomes one leaf of the schema, so the two are indexed alike. */
final class ParquetSchema {
    private ParquetSchema() {}

    static MessageType of(Table table) {
        return new MessageType(
                table.name(), table.columns().stream().map(ParquetSchema::field).toList());
    }

    private static Type field(Column column) {
        Repetition repetition = column.nullable() ? Repetition.OPTIONAL : Repetition.REQUIRED;
        return switch (column.type()) {
            case INT32 -> Types.primitive(INT32, repetition).named(column.name());
            case INT64 -> Types.primitive(INT64, repetition).named(column.name());
            case DOUBLE -> Types.primitive(DOUBLE, repetition).named(column.name());
            case BOOLEAN -> Types.primitive(BOOLEAN, repetition).named(column.name());
            case STRING ->
                Types.primitive(BINARY, repetition)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.name());
            case DOUBLE_LIST -> Types.list(repetition).optionalElement(DOUBLE).named(column.name());
        };
    }
}
