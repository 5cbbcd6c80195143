package qlm.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names in an output folder. */
final class FolderLayout {
    static final String MANIFEST = "manifest.json";
    static final String JOB = "job.yaml";
    static final String REPORT = "report.html";
    static final String STAGING = "_staging";
    static final String LOCK = STAGING + "/lock";

    private static final Pattern PART = Pattern.compile("part-(\\d{5,9})\\.parquet");
    private static final Pattern STAGED = Pattern.compile("[0-9a-f-]{36}\\.tmp");

    private FolderLayout() {}

    static String part(String table, int chunk) {
        return String.format(Locale.ROOT, "%s/part-%05d.parquet", table, chunk);
    }

    /** The chunks, in ascending order, for which a table's folder has a file. */
    static List<Integer> chunksIn(Storage storage, String table) throws IOException {
        return storage.list(table).stream()
                .map(PART::matcher)
                .filter(Matcher::matches)
                .map(name -> Integer.valueOf(name.group(1)))
                .sorted()
                .toList();
    }

    /** A name that no other attempt uses, and that no search for Parquet files finds. */
    static String newStagedFile() {
        return STAGING + "/" + UUID.randomUUID() + ".tmp";
    }

    static boolean isStaged(String fileName) {
        return STAGED.matcher(fileName).matches();
    }

    /** Whether a name is a plain relative path, which cannot lead out of the folder. */
    static boolean staysInside(String name) {
        return !name.contains(":")
                && !name.contains("\\")
                && Arrays.stream(name.split("/", -1))
                        .noneMatch(step -> step.isEmpty() || step.equals(".") || step.equals(".."));
    }
}
