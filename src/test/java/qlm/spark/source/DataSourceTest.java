package qlm.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.sweep.Sweep;
import qlm.testing.Invocation;

/** The data source {@code qlm}, held to what {@code qlm run} writes. */
class DataSourceTest {
    /** Several chunks, rows without an answer, a renamed column, and most keys that add columns. */
    private static final String RICH = """
            define: {well: k*r^2}
            potential: well + L
            parameters: {k: [-1, 1, 2, 3], L: {from: -1, to: 1, step: 0.25}}
            l: 0..1
            n: 1..3
            where: n + l < 4
            derived: {spacing: energy - level(n - 1)}
            observables: {r2: r^2}
            wavefunction: [0.5, 1]
            transitions: {dipole: r}
            """;

    private static final String HYDROGEN = """
            potential: -z/r + λ
            parameters: {z: {from: 1, to: 3, step: 0.004}, λ: [0.5, -0.5, 0]}
            l: 0..2
            n: 1..3
            """;

    @TempDir
    static Path temp;

    private static SparkSession spark;

    @BeforeAll
    static void sweepThenStartSpark() throws IOException {
        Invocation.of("run", Files.writeString(temp.resolve("rich.yaml"), RICH), "--out", temp.resolve("rich"))
                .assertStatus(0);
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", "false")
                .config("spark.sql.warehouse.dir", temp.resolve("warehouse").toString())
                .getOrCreate();
        job(HYDROGEN)
                .select("point", "z", "λ", "mass", "l", "n", "energy")
                .localCheckpoint()
                .createOrReplaceTempView("whole");
    }

    @AfterAll
    static void stopSpark() {
        spark.stop();
    }

    /** The grid has only stand-ins for an unknown and for a mass that follows it, so no filter on them is pushed. */
    @Test
    void aTunedValueIsFilteredOnceItIsFound() {
        Dataset<Row> tuned = job("{task: tune, potential: -z/r, mass: a, parameters: {z: [1, 2]}, energy: -2, n: 1..2,"
                + " unknown: {a: {from: 0.5, to: 99}}}");

        assertThat(tuned.where("z = 2 AND mass < 2 AND a < 2").select("z", "n").collectAsList())
                .map(Row::toString)
                .containsExactly("[2.0,1]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"results", "transitions"})
    void eachTableHasTheRowsThatARunWrites(String table) {
        Dataset<Row> written = spark.read().parquet(temp + "/rich/" + table);
        Dataset<Row> lazy = qlm().option("table", table).load(temp + "/rich.yaml");

        assertThat(lazy.schema().catalogString()).isEqualTo(written.schema().catalogString());
        assertThat(lazy.collectAsList()).isNotEmpty().containsExactlyInAnyOrderElementsOf(written.collectAsList());
    }

    @Test
    void sqlNamesAJobFileAndAFilterLeavesDerivedCellsWhole() {
        spark.sql("CREATE TEMPORARY VIEW v USING qlm OPTIONS (path '" + temp + "/rich.yaml')");

        List<Row> rows = spark.sql("SELECT spacing, r2 FROM v WHERE k = 2 AND L_ = 0.25 AND l = 0 AND n = 2")
                .collectAsList();

        // The oscillator of frequency 2, whose second S level lies at 7.
        assertThat(rows).hasSize(1);
        assertThat(rows.get(0).getDouble(0)).isCloseTo(4, within(1e-10));
        assertThat(rows.get(0).getDouble(1)).isCloseTo(1.75, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z = 1.3",
                "z > 2.996 OR z <= 1.004",
                "z BETWEEN 2 AND 2.1 AND l IN (0, 2) AND n != 2",
                "NOT (z < 2.9 OR `λ` IN (0, 0.5))",
                "NOT (z >= 1.1 AND n > 1) AND `λ` = -0.0",
                "point < 3 AND mass <=> 1",
                "z = 7"
            })
    void aFilterOnTheKeysSolvesOnlyItsStates(String filter) {
        Dataset<Row> query = job(HYDROGEN).where(filter).select("point", "l", "n");

        List<Row> rows = query.collectAsList();

        assertThat(rows).isEqualTo(expected(filter));
        assertThat(scanOf(query).longMetric("numOutputRows").value()).isEqualTo(rows.size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z < 1.1 AND energy < -0.9",
                "z < 1.1 OR energy < -4.9",
                "NOT (z > 1.1 AND energy > -4.9)",
                "z * n < 1.1",
                "z < double('NaN') AND (z IN (2, NULL) OR l > 1.5)"
            })
    void anyOtherFilterLosesNoRow(String filter) {
        assertThat(job(HYDROGEN).where(filter).select("point", "l", "n").collectAsList())
                .isNotEmpty()
                .isEqualTo(expected(filter));
    }

    @Test
    void aFilterRulesWholeChunksOutOfABillionStates() {
        Dataset<Row> query = job("{potential: -z/r + c, parameters: {c: 0..999, z: {from: 1, to: 2, count: 1000001}}}")
                .where("c = 5 AND z = 1.5")
                .select("energy");

        assertThat(query.javaRDD().getNumPartitions()).isBetween(1, 3);
        assertThat(query.collectAsList().get(0).getDouble(0)).isCloseTo(3.875, within(1e-11));
    }

    @Test
    void aFilterOnNWorksWhereOnlySolvingTellsWhichThereAre() {
        assertThat(job("{potential: -z/r, parameters: {z: [1, 2]}, below: -0.1}")
                        .where("n >= 3")
                        .selectExpr("concat(z, ' ', n)")
                        .collectAsList())
                .extracting(row -> row.getString(0))
                .containsExactly("2.0 3", "2.0 4");
    }

    @Test
    void noWaveFunctionIsComputedUnlessItIsSelected() throws IOException {
        assertThat(waveFunctionsComputedFor("energy")).isZero();
        assertThat(waveFunctionsComputedFor("wavefunction")).isPositive();
    }

    @Test
    void aMistakeIsNamedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job("potential: -q/r"))
                .withMessageContaining("q");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> qlm().load(temp + "/absent.yaml"))
                .withMessageContaining("absent.yaml");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> qlm().option("job", HYDROGEN)
                        .option("table", "transitions")
                        .load())
                .withMessageContaining("It has: results.");
        assertThatIllegalArgumentException().isThrownBy(() -> qlm().load()).withMessageContaining("one job");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> qlm().load("a.yaml", "b.yaml"))
                .withMessageContaining("one job");
    }

    /** Solves the job as the executors of such a query would. */
    private static long waveFunctionsComputedFor(String column) throws IOException {
        JobScan scan = (JobScan) scanOf(job(RICH).select(column)).scan();
        JobScan.Readers readers = scan.createReaderFactory();
        Job job = readers.job().get();
        long[] computed = {0};
        new Sweep(job, readers.demand()).runAll(batch -> {
            int place = batch.table().indexOf("wavefunction");
            for (int row = 0; place >= 0 && row < batch.size(); row++) {
                computed[0] += batch.isNull(place, row) ? 0 : 1;
            }
        });
        return computed[0];
    }

    private static List<Row> expected(String filter) {
        return spark.table("whole").where(filter).select("point", "l", "n").collectAsList();
    }

    private static BatchScanExec scanOf(Dataset<Row> query) {
        return (BatchScanExec)
                query.queryExecution().executedPlan().collectLeaves().head();
    }

    private static DataFrameReader qlm() {
        return spark.read().format("qlm");
    }

    private static Dataset<Row> job(String text) {
        return qlm().option("job", text).load();
    }
}
