package qlm.spark;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import qlm.Internal;
import qlm.sweep.table.Column;

/** Our columns in Spark's terms. */
@Internal
public final class SparkTypes {
    private SparkTypes() {}

    public static StructField field(Column column) {
        return DataTypes.createStructField(column.name(), of(column.type()), column.nullable());
    }

    private static DataType of(Column.Type type) {
        return switch (type) {
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            case BOOLEAN -> DataTypes.BooleanType;
            case STRING -> DataTypes.StringType;
            case DOUBLE_LIST -> DataTypes.createArrayType(DataTypes.DoubleType);
        };
    }
}
