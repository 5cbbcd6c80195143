package qlm.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.store.parquet.InMemoryFile;
import qlm.store.parquet.PartReader;
import qlm.store.parquet.PartWriter;
import qlm.store.parquet.Seal;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;
import qlm.testing.DuckDb;

/** Our pages, held to DuckDB's reader and to Parquet's own. */
class PartFormatTest {
    private static final Table TABLE = new Table(
            "results",
            List.of(
                    new Column("key", Column.Type.INT64, false, null),
                    new Column("count", Column.Type.INT32, true, null),
                    new Column("total", Column.Type.INT64, true, null),
                    new Column("energy", Column.Type.DOUBLE, true, "eV"),
                    new Column("flag", Column.Type.BOOLEAN, false, null),
                    new Column("text", Column.Type.STRING, true, null),
                    new Column("curve", Column.Type.DOUBLE_LIST, true, null)));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9, 40_001})
    void bothReadersSeeWhatWasWritten(int rows) throws IOException {
        List<List<Object>> written = write(rows, 4);

        assertThat(DuckDb.query("FROM " + DuckDb.quote(file()))).isEqualTo(written);
        assertThat(readBack()).isEqualTo(written);
    }

    @Test
    void longListsAreSplitIntoRowGroups() throws IOException {
        List<List<Object>> written = write(2_500, 7_000);

        assertThat(DuckDb.row("SELECT num_row_groups > 1 FROM parquet_file_metadata(" + DuckDb.quote(file()) + ")"))
                .containsExactly(true);
        assertThat(readBack().equals(written)).isTrue();
    }

    @Test
    void statisticsAreExactSoThatFiltersLoseNoRow() throws IOException {
        List<List<Object>> written = write(40_001, 4);

        for (int column = 0; column < 4; column++) {
            int index = column;
            List<Number> values = written.stream()
                    .map(row -> (Number) row.get(index))
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparingDouble(Number::doubleValue))
                    .toList();
            assertThat(DuckDb.row("SELECT stats_min_value::DOUBLE, stats_max_value::DOUBLE, stats_null_count"
                            + " FROM parquet_metadata(" + DuckDb.quote(file()) + ") WHERE column_id = " + column))
                    .containsExactly(
                            values.get(0).doubleValue(),
                            values.get(values.size() - 1).doubleValue(),
                            (long) written.size() - values.size());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0, -0.0})
    void aBoundOfZeroHoldsBothZeros(double zero) throws IOException {
        Table table = new Table("results", List.of(new Column("a", Column.Type.DOUBLE, true, null)));
        RowBatch batch = new RowBatch(table);
        batch.doubles(0)[batch.addRow()] = zero;
        try (OutputStream out = Files.newOutputStream(file())) {
            PartWriter writer = new PartWriter(table, out);
            writer.accept(batch);
            writer.finish(Map.of());
        }

        assertThat(DuckDb.row(
                        "SELECT stats_min_value, stats_max_value FROM parquet_metadata(" + DuckDb.quote(file()) + ")"))
                .containsExactly("-0.0", "0.0");
    }

    @Test
    void batchesMayBeAsSmallAsOneRow() throws IOException {
        Random random = new Random(1);
        List<List<Object>> written = new ArrayList<>();
        RowBatch batch = new RowBatch(TABLE);
        try (OutputStream out = Files.newOutputStream(file())) {
            PartWriter writer = new PartWriter(TABLE, out);
            for (int key = 0; key < 20_000; key++) {
                batch.clear();
                addRandomRow(batch, key, random, 4);
                writer.accept(batch);
                written.addAll(values(batch));
            }
            writer.finish(Map.of());
        }

        assertThat(DuckDb.query("FROM " + DuckDb.quote(file()))).isEqualTo(written);
    }

    @Test
    void unitsAreInTheFooter() throws IOException {
        write(1, 1);

        assertThat(DuckDb.query(
                        "SELECT decode(key), decode(value) FROM parquet_kv_metadata(" + DuckDb.quote(file()) + ")"))
                .containsExactly(List.of("qlm.unit.energy", "eV"));
    }

    @Test
    void theSealCatchesEachFlippedByteAndEachTruncation() throws IOException {
        write(9, 4);
        byte[] sound = Files.readAllBytes(file());
        assertThat(isIntact(sound)).isTrue();

        for (int at = 0; at < sound.length; at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= 0x10;
            assertThat(isIntact(flipped)).as("flipped at %d", at).isFalse();
            assertThat(isIntact(Arrays.copyOf(sound, at))).as("cut at %d", at).isFalse();
        }
    }

    private boolean isIntact(byte[] content) throws IOException {
        return Seal.isIntact(new InMemoryFile(content));
    }

    private Path file() {
        return folder.resolve("part.parquet");
    }

    /** Writes random rows, in batches of random sizes, and returns them. */
    private List<List<Object>> write(int rows, int longestList) throws IOException {
        Random random = new Random(rows);
        List<List<Object>> written = new ArrayList<>();
        RowBatch batch = new RowBatch(TABLE);
        try (OutputStream out = Files.newOutputStream(file())) {
            PartWriter writer = new PartWriter(TABLE, out);
            for (int key = 0; key < rows; key++) {
                addRandomRow(batch, key, random, longestList);
                if (batch.isFull() || key == rows - 1 || random.nextInt(100) == 0) {
                    writer.accept(batch);
                    written.addAll(values(batch));
                    batch.clear();
                }
            }
            writer.finish(Map.of());
        }
        return written;
    }

    private static void addRandomRow(RowBatch batch, int key, Random random, int longestList) {
        int row = batch.addRow();
        batch.longs(0)[row] = key;
        batch.ints(1)[row] = random.nextInt(-1000, 1000);
        batch.longs(2)[row] = random.nextLong(-1L << 50, 1L << 50);
        batch.doubles(3)[row] = random.nextGaussian();
        batch.booleans(4)[row] = random.nextInt(5) == 0;
        batch.strings(5)[row] =
                List.of("ok", "", "χ²".repeat(random.nextInt(40))).get(random.nextInt(3));
        batch.lists(6)[row] = random.doubles(random.nextInt(longestList))
                .map(value -> value < 0.1 ? Double.NaN : value)
                .toArray();
        for (int column = 0; column < TABLE.columns().size(); column++) {
            // Stretches with and without nulls, so that runs of levels are both short and long.
            if (TABLE.columns().get(column).nullable() && key % 20_000 < 3_000 && random.nextInt(4) == 0) {
                batch.setNull(column, row);
            }
        }
    }

    private List<List<Object>> readBack() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        PartReader.read(new InMemoryFile(Files.readAllBytes(file())), TABLE, batch -> rows.addAll(values(batch)));
        return rows;
    }

    private static List<List<Object>> values(RowBatch batch) {
        return IntStream.range(0, batch.size())
                .mapToObj(row -> IntStream.range(0, TABLE.columns().size())
                        .mapToObj(column -> boxed(batch.get(column, row)))
                        .toList())
                .toList();
    }

    private static Object boxed(Object value) {
        return value instanceof double[] list
                ? Arrays.stream(list)
                        .mapToObj(it -> Double.isNaN(it) ? null : it)
                        .toList()
                : value;
    }
}
