package qlm.store.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import qlm.job.input.Limits;

/** Decodes the Parquet file that a job's {@code points} names, whichever program wrote it. */
public final class ParquetPoints {
    private ParquetPoints() {}

    /** Each top-level column, in the file's order, with NaN for null. One that is not numeric has no values. */
    public static Map<String, double[]> columns(byte[] content) throws IOException {
        try (ParquetFileReader file = ParquetFileReader.open(new InMemoryFile(content))) {
            if (file.getRecordCount() > Limits.MAX_POINT_ROWS) {
                throw new IOException(String.format(
                        Locale.ROOT,
                        "it has %,d rows, and the limit is %,d",
                        file.getRecordCount(),
                        Limits.MAX_POINT_ROWS));
            }
            List<Type> fields = file.getFileMetaData().getSchema().getFields();
            List<Type> numeric =
                    fields.stream().filter(ParquetPoints::isNumeric).toList();
            if (file.getRecordCount() * numeric.size() > Limits.MAX_CELLS) {
                throw new IOException("it has more than the limit of " + Limits.MAX_CELLS + " cells");
            }
            Map<String, double[]> columns = new LinkedHashMap<>();
            for (Type field : fields) {
                columns.put(field.getName(), new double[isNumeric(field) ? (int) file.getRecordCount() : 0]);
            }
            if (!numeric.isEmpty()) {
                fill(file, numeric, columns);
            }
            return columns;
        } catch (RuntimeException malformed) {
            // Parquet reports a file that is cut short, or is not Parquet, in this way.
            throw new IOException(malformed.getMessage(), malformed);
        }
    }

    private static void fill(ParquetFileReader file, List<Type> fields, Map<String, double[]> columns)
            throws IOException {
        MessageType schema = file.getFileMetaData().getSchema();
        List<DoubleBuffer> targets = fields.stream()
                .map(field -> DoubleBuffer.wrap(columns.get(field.getName())))
                .toList();
        RowGroups.forEach(file, new MessageType(schema.getName(), fields), (sources, rows) -> {
            for (int i = 0; i < sources.size(); i++) {
                ColumnReader source = sources.get(i);
                for (long row = 0; row < rows; row++) {
                    targets.get(i).put(RowGroups.hasValue(source) ? number(source) : Double.NaN);
                    source.consume();
                }
            }
        });
    }

    private static boolean isNumeric(Type field) {
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
            return false;
        }
        LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
        return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case FLOAT, DOUBLE -> true;
            case INT32, INT64 ->
                meaning == null
                        || meaning instanceof IntLogicalTypeAnnotation
                        || meaning instanceof DecimalLogicalTypeAnnotation;
            default -> meaning instanceof DecimalLogicalTypeAnnotation;
        };
    }

    private static double number(ColumnReader source) {
        PrimitiveType type = source.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        int scale = meaning instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0;
        boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> source.getDouble();
            // By its digits, so that 0.1f is 0.1 and not 0.10000000149.
            case FLOAT -> Double.parseDouble(Float.toString(source.getFloat()));
            case INT32 ->
                unsigned
                        ? (double) Integer.toUnsignedLong(source.getInteger())
                        : BigDecimal.valueOf(source.getInteger(), scale).doubleValue();
            case INT64 ->
                unsigned
                        ? Double.parseDouble(Long.toUnsignedString(source.getLong()))
                        : BigDecimal.valueOf(source.getLong(), scale).doubleValue();
            default -> new BigDecimal(new BigInteger(source.getBinary().getBytes()), scale).doubleValue();
        };
    }
}
