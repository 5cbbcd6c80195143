package qlm.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Invocation;

/** What a user of Spark SQL sees: the DataFrame entry point, and a sweep's output. */
class DataFramesTest {
    private static final String IS_HYDROGEN_LEVEL = "abs(energy + mass * z * z / (2 * pow(n + l, 2))) <= energy_error";

    private static SparkSession spark;
    private static Path sweep;

    @BeforeAll
    static void sweepThenStartSpark(@TempDir Path temp) throws IOException {
        Path job = Files.writeString(
                temp.resolve("hydrogen.yaml"),
                "{potential: -z/r, parameters: {z: {from: 1, to: 3, step: 0.0002}}, l: 0..1, n: 1..2}");
        sweep = temp.resolve("out");
        Invocation.of("run", job, "--out", sweep).assertStatus(0);
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", "false")
                .config("spark.sql.shuffle.partitions", "2")
                .config("spark.sql.warehouse.dir", temp.resolve("warehouse").toString())
                .getOrCreate();
    }

    @AfterAll
    static void stopSpark() {
        spark.stop();
    }

    @Test
    void sparkReadsASweepAsItIs() {
        Dataset<Row> results = spark.read().parquet(sweep.resolve("results").toString());

        assertThat(results.count()).isEqualTo(40_004);
        assertThat(results.where(IS_HYDROGEN_LEVEL)
                        .select("point", "l", "n")
                        .distinct()
                        .count())
                .isEqualTo(40_004);
        assertThat(results.where("z = 1.3 AND status = 'ok' AND message IS NULL")
                        .count())
                .isEqualTo(4);
    }

    @Test
    void eachRowGetsEachOfItsStates() {
        Dataset<Row> points = spark.range(5000).withColumn("z", expr("1 + id / 1000"));
        Dataset<Row> states = DataFrames.solve(points, "{potential: -z/r, l: 0..1, n: 1..3}");

        assertThat(states.columns()).startsWith("id", "z", "mass", "l", "n", "status", "energy");
        assertThat(states.where(IS_HYDROGEN_LEVEL)
                        .select("id", "l", "n")
                        .distinct()
                        .count())
                .isEqualTo(30_000);
    }

    @Test
    void rowsKeepTheirOtherColumnsAndABadValueSpoilsOnlyItsRow() {
        Dataset<Row> points = spark.sql("""
                SELECT * FROM VALUES ('good', 2, 0.5), ('hole', NULL, 1.0), ('negative', 1, -1.0) AS t(label, z, mass)""");

        Dataset<Row> states = DataFrames.solve(points, "{potential: -z*c/r, parameters: {c: [1, 2]}}");

        assertThat(states.selectExpr("concat_ws(' ', label, c, status, round(energy, 9))")
                        .collectAsList())
                .extracting(row -> row.getString(0))
                .containsExactlyInAnyOrder(
                        "good 1.0 ok -1.0", "good 2.0 ok -4.0",
                        "hole 1.0 invalid", "hole 2.0 invalid",
                        "negative 1.0 invalid", "negative 2.0 invalid");
    }

    @Test
    void observablesListsAndPhaseShiftsArriveAsColumns() {
        Dataset<Row> points = spark.sql("SELECT 2 AS z");

        Row bound = DataFrames.solve(
                        points, "{potential: -z/r, observables: {size: r}, wavefunction: {from: 0, to: 1, count: 2}}")
                .head();
        Row scattered = DataFrames.solve(
                        points, "{task: scattering, potential: '0*r', interval: [z, inf], energy: 0.5}")
                .head();

        assertThat(bound.<Double>getAs("size")).isCloseTo(0.75, within(1e-10));
        assertThat(bound.<Double>getList(bound.fieldIndex("wavefunction")).get(1))
                .isCloseTo(2 * Math.sqrt(8) * Math.exp(-2), within(1e-10));
        assertThat(scattered.<Double>getAs("phase_shift")).isCloseTo(-2, within(1e-10));
    }

    @Test
    void theNewerKeysWorkAndAColumnThatSqlWouldConfuseIsRenamed() {
        Dataset<Row> points = spark.sql("SELECT * FROM VALUES (1), (2), (3) AS t(L)");

        Dataset<Row> states = DataFrames.solve(points, """
                define: {charge: 2*L}
                potential: -charge/r
                n: 1..2
                where: L + n < 4
                derived: {binding: -energy}
                """);

        assertThat(states.selectExpr("concat_ws(' ', L_, l, n, round(binding, 9))")
                        .collectAsList())
                .extracting(row -> row.getString(0))
                .containsExactlyInAnyOrder("1 0 1 2.0", "1 0 2 0.5", "2 0 1 8.0");
    }

    @Test
    void nothingIsComputedUntilRowsAreAskedFor() {
        Dataset<Row> unreadable = spark.range(1).withColumn("z", expr("CAST(raise_error('read') AS DOUBLE)"));

        assertThat(DataFrames.solve(unreadable, "potential: -z/r").columns()).contains("energy");
    }

    @Test
    void mistakesAreRefusedAtOnce() {
        Dataset<Row> points = spark.sql("SELECT 1.0 AS z, 2.0 AS Energy");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataFrames.solve(points, "potential: -z/r"))
                .withMessageContaining("'energy'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataFrames.solve(points, "potential: -charge/r"))
                .withMessageContaining("charge");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataFrames.solve(points, "{potential: -1/r, n: all}"))
                .withMessageContaining("below");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataFrames.solve(points, "{potential: -z/r, n: 1..2, transitions: {dipole: r}}"))
                .withMessageContaining("transitions");
    }
}
