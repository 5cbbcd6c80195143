package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Jobs;
import qlm.job.Unit;
import qlm.job.Unit.Quantity;
import qlm.job.curve.CurveReader;
import qlm.job.input.InputException;
import qlm.potential.table.Interpolation;
import qlm.store.JobLoader;
import qlm.sweep.Sweep;
import qlm.sweep.Tasks;
import qlm.sweep.task.Task;
import qlm.testing.Invocation;
import qlm.testing.Manual;

/** The JSON Schema of a job file, held against the parser. */
class SchemaTest {
    private static final String TEXT = Invocation.of("schema").assertStatus(0).out();
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(TEXT, InputFormat.JSON);

    /** The parser lists the keys of a map when it meets one that it does not know. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                            | stray: 1
            /properties/units               | {potential: r, units: {unknown: 1}}
            /properties/sample              | {potential: r, sample: {unknown: 1}}
            /$defs/range                    | {potential: r, mass: {unknown: 1}}
            /$defs/named                    | {potential: {name: morse, plus: 1}}
            /$defs/span                     | {potential: a*r, task: tune, unknown: {a: {stray: 1}}}
            /$defs/table                    | {potential: r, tables: {f: {unknown: 1}}}
            /$defs/table/properties/tail    | {potential: {table: t.dat, tail: {unknown: 1}}}
            """)
    void eachMapHasTheParsersKeys(String pointer, String job) throws IOException {
        Throwable refusal = catchThrowable(() -> Jobs.of(job));

        assertThat(refusal).isInstanceOf(InputException.class).hasMessageContaining("the keys here are ");
        assertThat(keys(pointer == null ? "" : pointer))
                .containsExactlyInAnyOrder(refusal.getMessage()
                        .replaceFirst("(?s).*the keys here are ", "")
                        .split(", "));
    }

    @Test
    void theChoicesAreTheParsers() throws IOException {
        assertThat(keys("/$defs/table/properties/units")).isEqualTo(CurveReader.UNIT_KEYS);
        assertThat(texts("/properties/task/enum"))
                .isEqualTo(Tasks.ALL.stream().map(Task::name).toList());
        assertThat(texts("/$defs/table/properties/interpolation/enum")).isEqualTo(Interpolation.labels());
    }

    @ParameterizedTest
    @EnumSource
    void eachUnitIsOffered(Quantity quantity) throws IOException {
        assertThat(texts("/$defs/" + quantity.name().toLowerCase(Locale.ROOT) + "Unit/examples"))
                .isEqualTo(Arrays.stream(Unit.values())
                        .filter(unit -> Unit.find(unit.label(), quantity).orElse(null) == unit)
                        .map(Unit::label)
                        .toList());
    }

    @Test
    void everyExampleIsValidForBothTheSchemaAndTheParser() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("jobs"))) {
            for (Path job :
                    files.filter(file -> file.toString().endsWith(".yaml")).toList()) {
                assertThat(SCHEMA.validate(Files.readString(job), InputFormat.YAML))
                        .as("%s", job)
                        .isEmpty();
                Sweep.check(JobLoader.load(job.toString()));
            }
        }
        for (String job : Manual.blocks("docs/job-file.md", "yaml")) {
            assertThat(SCHEMA.validate(job, InputFormat.YAML)).as(job).isEmpty();
            Sweep.check(Jobs.of(job));
            assertThat(Jobs.of(job).warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mass: 1",
                "{potential: r, mas: 1}",
                "{potential: r, interval: [0]}",
                "{potential: r, task: scatter}",
                "{potential: r, units: {energy: eV}}",
                "{potential: r, define: {a: [1, 2]}}",
                "{potential: r, mass: {from: 1, to: 2, count: 2, step: 1}}",
                "{potential: {table: t.dat, interpolation: cubic}}"
            })
    void bothRefuseAMistake(String job) {
        assertThat(SCHEMA.validate(job, InputFormat.YAML)).isNotEmpty();
        assertThat(catchThrowable(() -> Jobs.of(job))).isInstanceOf(InputException.class);
    }

    private static List<String> keys(String pointer) throws IOException {
        List<String> keys = new ArrayList<>();
        at(pointer + "/properties").fieldNames().forEachRemaining(keys::add);
        return keys;
    }

    private static List<String> texts(String pointer) throws IOException {
        List<String> texts = new ArrayList<>();
        at(pointer).forEach(item -> texts.add(item.asText()));
        return texts;
    }

    private static JsonNode at(String pointer) throws IOException {
        return new ObjectMapper().readTree(TEXT).requiredAt(pointer);
    }
}
