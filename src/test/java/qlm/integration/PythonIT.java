package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.testing.Invocation;
import qlm.testing.Manual;

/** What a user of Python sees: the manual's examples, and each kind of column in each reader. */
@ExtendWith(TimeLimit.class)
class PythonIT {
    private static final Pattern RUN = Pattern.compile("\\bout/([\\w-]+)/");

    /** Each kind of column, and each nullable kind with a null. */
    private static final String EACH_KIND = """
            potential: c*x^2 + shift
            parameters: {c: [-1, 0.5], shift: [0, 1]}
            n: 1..2
            observables: {x2: x^2}
            wavefunction: {from: -1, to: 1, count: 3}
            history: true
            transitions: {dipole: x}
            """;

    @TempDir
    static Path checkout;

    private static Path python;

    @BeforeAll
    static void layOutACheckout() throws IOException {
        python = Python.require("the manual's Python examples, and reading with pandas, pyarrow and polars");
        for (String folder : List.of("jobs", "target")) {
            Files.createSymbolicLink(checkout.resolve(folder), Shipped.PROJECT.resolve(folder));
        }
    }

    /** A line of an example that starts with {@code # prints:} gives a piece of its output. */
    @ParameterizedTest
    @MethodSource
    void eachExampleRunsAsWritten(String example) throws IOException {
        for (Matcher run = RUN.matcher(example); run.find(); ) {
            Path out = checkout.resolve(run.group());
            if (!Files.exists(out)) {
                Invocation.of("run", "jobs/" + run.group(1) + ".yaml", "--out", out)
                        .assertStatus(0);
            }
        }
        Path script = Files.writeString(checkout.resolve("example.py"), example);

        String printed = new Child(checkout, Map.of("PYSPARK_PYTHON", python.toString()), List.of(python, script))
                .finish()
                .assertStatus(0)
                .out();

        assertThat(printed).isNotBlank();
        assertThat(example.lines().filter(line -> line.startsWith("# prints: ")))
                .allSatisfy(line -> assertThat(printed).contains(line.substring("# prints: ".length())));
    }

    static List<Named<String>> eachExampleRunsAsWritten() throws IOException {
        List<Named<String>> examples = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
                    .toList()) {
                if (page.toString().endsWith(".md") && Files.readString(page).contains("```python")) {
                    Manual.blocks(page.toString(), "python")
                            .forEach(block -> examples.add(Named.of(page.toString(), block)));
                }
            }
        }
        return examples;
    }

    @Test
    void pandasPyarrowAndPolarsReadEachKindOfColumnAsExportPrintsIt() throws IOException {
        Path out = checkout.resolve("kinds");
        Invocation.of("run", Files.writeString(checkout.resolve("kinds.yaml"), EACH_KIND), "--out", out)
                .assertStatus(0);
        for (String table : List.of("results", "transitions")) {
            Files.writeString(
                    out.resolve(table + ".json"),
                    Invocation.of("export", out, "--table", table, "--format", "json")
                            .assertStatus(0)
                            .out());
        }

        Path script = Shipped.PROJECT.resolve("src/test/resources/qlm/integration/read_columns.py");
        assertThat(Child.run(out, python, script).assertStatus(0).out().lines())
                .containsExactly(
                        "results: 8 rows of boolean, double, double_list, int32, int64, string",
                        "transitions: 2 rows of double, int32, int64, string");
    }
}
