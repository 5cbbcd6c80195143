package qlm.testing;

import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A reader of Parquet that shares no code with our writer. */
public final class DuckDb {
    private DuckDb() {}

    /** The rows of a query; none for a statement that returns none. A list column's value is a {@link List}. */
    public static List<List<Object>> query(String sql) {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) ? rows(statement.getResultSet()) : List.of();
        } catch (SQLException e) {
            throw new AssertionError(sql, e);
        }
    }

    public static List<Object> row(String sql) {
        return query(sql).get(0);
    }

    /** A run's results as a table, with every file in the folder taken for Parquet. */
    public static String results(Path run) {
        return "read_parquet(" + quote(run.resolve("results").resolve("*")) + ")";
    }

    /** The count of a run's rows and a hash of all their values. */
    public static List<Object> contents(Path run) {
        return row("SELECT count(*), sum(hash(t)) FROM " + results(run) + " t");
    }

    public static String quote(Path path) {
        return "'" + path.toString().replace("'", "''") + "'";
    }

    private static List<List<Object>> rows(ResultSet result) throws SQLException {
        List<List<Object>> rows = new ArrayList<>();
        int columns = result.getMetaData().getColumnCount();
        while (result.next()) {
            List<Object> row = new ArrayList<>();
            for (int column = 1; column <= columns; column++) {
                Object value = result.getObject(column);
                row.add(value instanceof Array list ? Arrays.asList((Object[]) list.getArray()) : value);
            }
            rows.add(row);
        }
        return rows;
    }
}
