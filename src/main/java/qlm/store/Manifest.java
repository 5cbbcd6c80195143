package qlm.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qlm.Version;
import qlm.job.Job;
import qlm.job.Units;
import qlm.job.input.InputException;
import qlm.solver.Status;
import qlm.sweep.Plan;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/**
 * The file {@code manifest.json}: which job a folder holds, and whether it is complete. Which chunks are done is not
 * recorded here; their files say so.
 *
 * @param meaning the job in short entries, from which its fingerprint is computed
 * @param copies the copies of the job and its files that we wrote, and may therefore remove
 * @param states the counts by status, in the manifest of a run that has just completed
 */
record Manifest(
        String productVersion,
        String name,
        String fingerprint,
        Map<String, String> meaning,
        Map<String, String> units,
        int chunks,
        String plan,
        List<Table> tables,
        List<String> copies,
        @Nullable Tally states) {
    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    static Manifest of(Job job, Collection<String> copies, @Nullable Tally states) {
        Plan plan = Plan.of(job);
        return new Manifest(
                Version.current(),
                job.name(),
                job.fingerprint(),
                job.meaning(),
                job.units().map(Units::labels).orElse(Map.of()),
                plan.chunks(),
                plan.description(),
                Tables.of(job),
                List.copyOf(copies),
                states);
    }

    byte[] toJson() throws IOException {
        ObjectNode root = JSON.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("product", "qlm")
                .put("product_version", productVersion)
                .put("name", name)
                .put("fingerprint", fingerprint)
                .put("complete", states != null);
        if (states != null) {
            ObjectNode counts = root.putObject("states");
            for (Status status : Status.values()) {
                counts.put(status.label(), states.count(status));
            }
        }
        units.forEach(root.putObject("units")::put);
        meaning.forEach(root.putObject("job")::put);
        root.putObject("plan").put("chunks", chunks).put("description", plan);
        copies.forEach(root.putArray("copies")::add);
        ObjectNode columns = root.putObject("tables");
        tables.forEach(table -> describe(table, columns.putArray(table.name())));
        return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static void describe(Table table, ArrayNode columns) {
        for (Column column : table.columns()) {
            columns.addObject()
                    .put("name", column.name())
                    .put("type", column.type().name().toLowerCase(Locale.ROOT))
                    .put("nullable", column.nullable())
                    .put("unit", column.unit());
        }
    }

    /** A folder's manifest, without its counts. Empty if there is none, or if the file is damaged or is not ours. */
    static Optional<Manifest> read(Storage storage) throws IOException {
        if (!storage.isFile(FolderLayout.MANIFEST)) {
            return Optional.empty();
        }
        try {
            JsonNode root = JSON.readTree(storage.read(FolderLayout.MANIFEST));
            return root.path("product").asText().equals("qlm") ? Optional.of(parse(root)) : Optional.empty();
        } catch (JsonProcessingException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static Manifest parse(JsonNode root) {
        String productVersion = root.required("product_version").asText();
        if (root.required("format_version").asInt() != FORMAT_VERSION) {
            throw new InputException("the output folder has format " + root.get("format_version") + ", from qlm "
                    + productVersion + ", and this qlm knows format " + FORMAT_VERSION + ". Use that version of qlm.");
        }
        List<Table> tables = new ArrayList<>();
        JsonNode columns = root.required("tables");
        columns.fieldNames().forEachRemaining(name -> tables.add(table(inside(name), columns.get(name))));
        List<String> copies = new ArrayList<>();
        root.required("copies").forEach(copy -> copies.add(inside(copy.asText())));
        return new Manifest(
                productVersion,
                root.required("name").asText(),
                root.required("fingerprint").asText(),
                texts(root.required("job")),
                texts(root.required("units")),
                root.requiredAt("/plan/chunks").asInt(),
                root.requiredAt("/plan/description").asText(),
                tables,
                copies,
                null);
    }

    private static Table table(String name, JsonNode described) {
        List<Column> columns = new ArrayList<>();
        for (JsonNode column : described) {
            columns.add(new Column(
                    column.required("name").asText(),
                    Column.Type.valueOf(column.required("type").asText().toUpperCase(Locale.ROOT)),
                    column.required("nullable").asBoolean(),
                    column.path("unit").textValue()));
        }
        return new Table(name, columns);
    }

    private static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.fieldNames()
                .forEachRemaining(key -> texts.put(key, object.get(key).asText()));
        return texts;
    }

    /** A manifest's names are given to {@code --overwrite} to delete, so none may lead out of the folder. */
    private static String inside(String name) {
        if (!FolderLayout.staysInside(name)) {
            throw new IllegalArgumentException(name);
        }
        return name;
    }
}
