package qlm.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.JobLoader;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;

/**
 * Solves the states of each row of a DataFrame.
 *
 * <pre>{@code
 * Dataset<Row> states = DataFrames.solve(points, "{potential: -a/r + b*r, l: 0..2, n: 1..3}");
 * }</pre>
 */
public final class DataFrames {
    private DataFrames() {}

    /**
     * Returns {@code points} with a row for each state, and with the columns of a sweep's results, from the parameters
     * on, after its own. Nothing is solved until an action asks for rows.
     *
     * <p>A parameter that the job leaves undefined, {@code mass} too, is read from the numeric column of that name. A row
     * in which one is null or out of range gives {@code invalid} states. Each row starts from the solution of the one
     * before it in its partition, so sorting by a parameter makes the work quicker; the order can change an energy only
     * within its {@code energy_error}. A parameter's column is renamed as in a sweep if SQL would take it for another:
     * {@code L} comes out as {@code L_}.
     *
     * @param job the text of a job file; any files that it names are read at once, relative to the working folder
     * @throws IllegalArgumentException if the job has a mistake or asks for transitions, or a column of {@code points}
     *     has the name of a new one
     */
    public static Dataset<Row> solve(Dataset<Row> points, String job) {
        StructType input = points.schema();
        List<String> numeric = Arrays.stream(input.fields())
                .filter(field -> field.dataType() instanceof NumericType)
                .map(StructField::name)
                .toList();
        Job parsed;
        try {
            parsed = JobLoader.parse(job.getBytes(UTF_8), numeric);
            Sweep.check(parsed);
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (Tables.of(parsed).size() > 1) {
            throw new IllegalArgumentException(Tables.of(parsed).get(1).name()
                    + " are a second table, which a DataFrame cannot hold. Use the qlm data source or qlm run.");
        }
        List<String> suppliedColumns = parsed.supplied().stream()
                .map(name -> Tables.columnOf(parsed, name))
                .toList();
        List<Column> added = Tables.results(parsed).columns().stream()
                .filter(column -> !column.name().equals("point") && !suppliedColumns.contains(column.name()))
                .toList();
        StructType output = new StructType();
        for (StructField field : input.fields()) {
            int supplied = parsed.supplied().indexOf(field.name());
            String name = supplied < 0 ? field.name() : suppliedColumns.get(supplied);
            if (!name.equals(field.name())) {
                refuseClash(input, name);
            }
            output = output.add(name, field.dataType(), field.nullable(), field.metadata());
        }
        for (Column column : added) {
            refuseClash(output, column.name());
            output = output.add(SparkTypes.field(column));
        }
        return points.mapPartitions(new PartitionSolver(parsed, input, added), Encoders.row(output));
    }

    private static void refuseClash(StructType columns, String name) {
        if (Arrays.stream(columns.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
            throw new IllegalArgumentException("the DataFrame has a column '" + name
                    + "', and the job adds one of that name. Rename or drop the column, or take it out of the job.");
        }
    }
}
