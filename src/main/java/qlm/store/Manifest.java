package qlm.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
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
 * The file {@code manifest.json}: which job a folder holds, how it is cut, and whether it is complete. Which chunks are
 * done is for their files to say.
 *
 * @param meaning the job in short entries, from which its fingerprint is computed
 * @param copies the copies of the job and its files that we wrote, and may therefore remove
 * @param overwrittenBy the cluster's submission that has cleared the folder, and must not do so again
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
        @Nullable String overwrittenBy,
        boolean complete) {
    /** A key that earlier releases can ignore needs no new number. */
    private static final int FORMAT_VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper();

    static Manifest of(
            Job job, Plan plan, Collection<String> copies, @Nullable String overwrittenBy, boolean complete) {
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
                overwrittenBy,
                complete);
    }

    /** The file's content, with a summary of the finished chunks for people and their scripts. */
    byte[] toJson(Collection<PartLabel> finished) throws IOException {
        ObjectNode root = JSON.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("product", "qlm")
                .put("product_version", productVersion)
                .put("name", name)
                .put("fingerprint", fingerprint)
                .put("complete", complete);
        if (complete) {
            Tally states = Tally.of(finished);
            ObjectNode counts = root.putObject("states");
            for (Status status : Status.values()) {
                counts.put(status.label(), states.count(status));
            }
        }
        ObjectNode versions = root.putObject("written_by");
        finished.stream()
                .collect(groupingBy(
                        label -> label.provenance().version(), TreeMap::new, mapping(PartLabel::chunk, toList())))
                .forEach((version, written) -> versions.put(version, ranges(written)));
        if (overwrittenBy != null) {
            root.put("overwritten_by", overwrittenBy);
        }
        units.forEach(root.putObject("units")::put);
        meaning.forEach(root.putObject("job")::put);
        root.putObject("plan").put("chunks", chunks).put("description", plan);
        copies.forEach(root.putArray("copies")::add);
        ObjectNode columns = root.putObject("tables");
        tables.forEach(table -> describe(table, columns.putArray(table.name())));
        return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Such as "0..3, 5". */
    private static String ranges(List<Integer> chunks) {
        BitSet set = new BitSet();
        chunks.forEach(set::set);
        StringJoiner text = new StringJoiner(", ");
        for (int first = set.nextSetBit(0); first >= 0; first = set.nextSetBit(set.nextClearBit(first))) {
            int last = set.nextClearBit(first) - 1;
            text.add(first == last ? Integer.toString(first) : first + ".." + last);
        }
        return text.toString();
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

    /** A folder's manifest. Empty if there is none, or if the file is damaged or is not ours. */
    static Optional<Manifest> read(Storage storage) throws IOException {
        if (!storage.isFile(FolderLayout.MANIFEST)) {
            return Optional.empty();
        }
        byte[] content;
        try {
            content = storage.read(FolderLayout.MANIFEST);
        } catch (FileNotFoundException beingReplaced) {
            return Optional.empty();
        }
        try {
            JsonNode root = JSON.readTree(content);
            return root.path("product").asText().equals("qlm") ? Optional.of(parse(root)) : Optional.empty();
        } catch (IOException | IllegalArgumentException damaged) {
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
                root.path("overwritten_by").textValue(),
                root.path("complete").asBoolean());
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
