package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.testing.Invocation;
import qlm.testing.Manual;

/** The ways into Spark SQL in the shipped jar, under each line of Spark. */
@ExtendWith(TimeLimit.class)
class DataFramesIT {
    @ParameterizedTest
    @ValueSource(strings = {"spark", "spark-3.5"})
    void theManualsExampleCompilesAndFindsTheHydrogenLevel(String profile, @TempDir Path temp) throws IOException {
        Invocation run = run(profile, Manual.saveExample("Ions", temp), temp);

        // At z = 3, the level with n + l = 3 lies at -1/2.
        assertThat(run.out().replace(" ", "")).containsPattern("\\|3\\.0\\|1\\|2\\|ok\\|-0\\.(5\\||50{11}|49{11})");
    }

    /** The unit tests cover these under Spark 4. */
    @Test
    void reuseAndTheDataSourceWorkUnderTheOldestSpark(@TempDir Path temp) throws IOException {
        Invocation run =
                run("spark-3.5", Shipped.PROJECT.resolve("src/test/resources/qlm/integration/OnOldSpark.java"), temp);

        assertThat(run.err()).contains("Copied 2 states", "and solved 3.");
        assertThat(run.out().replace(" ", "")).contains("|1.0|ok|-0.5|0.7358|").doesNotContain("|2.0|");
    }

    /** With Kryo, which many sites choose, and which fails on records. */
    private static Invocation run(String profile, Path program, Path folder) throws IOException {
        Object[] command = Shipped.java(
                        "-XX:TieredStopAtLevel=1",
                        "-Dspark.master=local[2]",
                        "-Dspark.ui.enabled=false",
                        "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer",
                        "-cp",
                        Shipped.sparkClassPath(profile) + File.pathSeparator + Shipped.JAR,
                        program)
                .toArray();
        return Child.run(folder, command).assertStatus(0);
    }
}
