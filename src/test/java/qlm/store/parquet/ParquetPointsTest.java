package qlm.store.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.input.InputException;
import qlm.store.JobLoader;
import qlm.testing.DuckDb;
import qlm.testing.Folders;

class ParquetPointsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "uncompressed"})
    void readsEachKindOfNumberAndLeavesTheRest(String codec) throws IOException {
        Path file = save(codec, """
                SELECT 0.1::DOUBLE d, 0.1::FLOAT f, -3 i, 4000000000::UINTEGER u, 5000000000 b, 1.25::DECIMAL(4, 2) s,
                       -0.3::DECIMAL(30, 10) w, NULL::DOUBLE hole, 'a' AS tag, DATE '2000-01-01' made, [1.0] AS many""");

        Map<String, double[]> columns = ParquetPoints.columns(Files.readAllBytes(file));

        assertThat(columns.keySet()).containsExactly("d", "f", "i", "u", "b", "s", "w", "hole", "tag", "made", "many");
        assertThat(columns.values().stream().flatMapToDouble(Arrays::stream).boxed())
                .containsExactly(0.1, 0.1, -3.0, 4e9, 5e9, 1.25, -0.3, Double.NaN);
    }

    @Test
    void aJobFindsItsPointsBesideItAndRefusesAFileCutShort() throws IOException {
        Path points = save("snappy", "SELECT 1 + range / 1000 AS k FROM range(5000)");
        String job = Files.writeString(folder.resolve("job.yaml"), "potential: k*x^2\npoints: points.parquet\n")
                .toString();
        assertThat(JobLoader.load(job).grid().points()).isEqualTo(5000);

        Folders.truncate(points);

        assertThatThrownBy(() -> JobLoader.load(job))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("points.parquet");
    }

    @Test
    void aMassThatIsStoredAsTextIsRefusedRatherThanLeftAtItsDefault() throws IOException {
        save("snappy", "SELECT 1.0 AS k, '2' AS mass");
        Path job = Files.writeString(folder.resolve("job.yaml"), "potential: k*x^2\npoints: points.parquet\n");

        assertThatThrownBy(() -> JobLoader.load(job.toString())).hasMessageContaining("'mass' has no numbers");
    }

    @Test
    void aSmallFileOfVeryManyCellsIsRefused() {
        Path points = save("zstd", "SELECT 1 a, 1 b, 1 c, 1 d, 1 e, 1 f FROM range(1000000)");

        assertThatThrownBy(() -> ParquetPoints.columns(Files.readAllBytes(points)))
                .hasMessageContaining("limit of");
    }

    private Path save(String codec, String query) {
        Path file = folder.resolve("points.parquet");
        DuckDb.query(
                "COPY (" + query + ") TO " + DuckDb.quote(file) + " (COMPRESSION " + codec + ", ROW_GROUP_SIZE 2048)");
        return file;
    }
}
