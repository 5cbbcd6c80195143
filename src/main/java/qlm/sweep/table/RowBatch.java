package qlm.sweep.table;

import org.jspecify.annotations.Nullable;
import qlm.Internal;

/**
 * Rows of one table, as an array for each column, filled and emptied again and again. A missing value is a double that
 * is not finite, {@link #NULL_INT}, {@link #NULL_LONG} or a null reference; a boolean is never missing.
 */
@Internal
public final class RowBatch {
    /** Small enough that a batch stays in the processor's cache between its writer and its reader. */
    public static final int CAPACITY = 1024;

    public static final int NULL_INT = Integer.MIN_VALUE;
    public static final long NULL_LONG = Long.MIN_VALUE;

    private final Table table;
    private final Column.Type[] types;
    private final Object[] arrays;
    private int size;

    public RowBatch(Table table) {
        this.table = table;
        this.types = new Column.Type[table.columns().size()];
        this.arrays = new Object[types.length];
        for (int column = 0; column < types.length; column++) {
            types[column] = table.columns().get(column).type();
            arrays[column] = switch (types[column]) {
                case INT32 -> new int[CAPACITY];
                case INT64 -> new long[CAPACITY];
                case DOUBLE -> new double[CAPACITY];
                case BOOLEAN -> new boolean[CAPACITY];
                case STRING -> new String[CAPACITY];
                case DOUBLE_LIST -> new double[CAPACITY][];
            };
        }
    }

    public Table table() {
        return table;
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    /** Returns the index of a new row, whose cells hold old values until each is set. */
    public int addRow() {
        if (isFull()) {
            throw new IllegalStateException("the batch is full");
        }
        return size++;
    }

    public void clear() {
        size = 0;
    }

    public int[] ints(int column) {
        return (int[]) arrays[column];
    }

    public long[] longs(int column) {
        return (long[]) arrays[column];
    }

    public double[] doubles(int column) {
        return (double[]) arrays[column];
    }

    public boolean[] booleans(int column) {
        return (boolean[]) arrays[column];
    }

    public @Nullable String[] strings(int column) {
        return (String[]) arrays[column];
    }

    public double[] @Nullable [] lists(int column) {
        return (double[][]) arrays[column];
    }

    public boolean isNull(int column, int row) {
        return switch (types[column]) {
            case INT32 -> ints(column)[row] == NULL_INT;
            case INT64 -> longs(column)[row] == NULL_LONG;
            case DOUBLE -> !Double.isFinite(doubles(column)[row]);
            case BOOLEAN -> false;
            case STRING, DOUBLE_LIST -> references(column)[row] == null;
        };
    }

    public void setNull(int column, int row) {
        switch (types[column]) {
            case INT32 -> ints(column)[row] = NULL_INT;
            case INT64 -> longs(column)[row] = NULL_LONG;
            case DOUBLE -> doubles(column)[row] = Double.NaN;
            case BOOLEAN -> booleans(column)[row] = false;
            case STRING, DOUBLE_LIST -> references(column)[row] = null;
        }
    }

    /** The cell as an Integer, Long, Double, Boolean, String or double[]. */
    public @Nullable Object get(int column, int row) {
        if (isNull(column, row)) {
            return null;
        }
        return switch (types[column]) {
            case INT32 -> ints(column)[row];
            case INT64 -> longs(column)[row];
            case DOUBLE -> doubles(column)[row];
            case BOOLEAN -> booleans(column)[row];
            case STRING, DOUBLE_LIST -> references(column)[row];
        };
    }

    void resize(int rows) {
        size = rows;
    }

    private @Nullable Object[] references(int column) {
        return (Object[]) arrays[column];
    }
}
