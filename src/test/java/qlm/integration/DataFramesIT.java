package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.testing.Manual;

/** The DataFrame entry point in the shipped jar, under each line of Spark. */
class DataFramesIT {
    @ParameterizedTest
    @ValueSource(strings = {"spark", "spark-3.5"})
    void theManualsExampleCompilesAndFindsTheHydrogenLevel(String profile, @TempDir Path temp) throws IOException {
        Object[] command = Shipped.java(
                        "-XX:TieredStopAtLevel=1",
                        "-Dspark.master=local[2]",
                        "-Dspark.ui.enabled=false",
                        "-cp",
                        Shipped.sparkClassPath(profile) + File.pathSeparator + Shipped.JAR,
                        Manual.saveExample("Ions", temp))
                .toArray();

        // At z = 3, the level with n + l = 3 lies at -1/2.
        assertThat(Child.run(temp, command).assertStatus(0).out().replace(" ", ""))
                .containsPattern("\\|3\\.0\\|1\\|2\\|ok\\|-0\\.(5\\||50{11}|49{11})");
    }
}
