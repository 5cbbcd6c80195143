package qlm.integration;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;

/** The Python that {@code .ci/run} installs, with the readers of Parquet, PySpark and an S3 server. */
final class Python {
    private static final String VARIABLE = "QLM_TEST_PYTHON";

    private Python() {}

    /** The interpreter. Without one, says what is left untested and skips the test. */
    static Path require(String purpose) {
        String path = System.getenv(VARIABLE);
        if (path == null || path.isBlank()) {
            String notice = "SKIPPED: " + purpose + ". Set " + VARIABLE + " to a Python with the packages in .ci/run.";
            System.err.println(notice);
            abort(notice);
        }
        return Path.of(path);
    }
}
