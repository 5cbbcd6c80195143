package qlm.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import qlm.job.Job;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/** Where an output folder keeps its copies of the job and of the files that the job names. */
final class JobCopies {
    private JobCopies() {}

    /** Each copy's content by its name. */
    static Map<String, byte[]> of(Job job) {
        List<Table> tables = Tables.of(job);
        Map<String, byte[]> copies = new LinkedHashMap<>();
        copies.put(FolderLayout.JOB, job.source().content());
        new TreeMap<>(job.source().attachments())
                .forEach((written, content) -> copies.put(nameOf(written, tables), content));
        return copies;
    }

    /**
     * A file keeps the name that the job gives it, so that the copied job runs as it is. One whose name leads elsewhere,
     * or is taken, goes into {@code files/}, under a name that follows from the written one.
     */
    static String nameOf(String written, List<Table> tables) {
        String name = written.replaceFirst("^(\\./)+", "");
        String firstStep = name.replaceFirst("/.*", "").toLowerCase(Locale.ROOT);
        boolean taken = Stream.concat(
                        Stream.of(FolderLayout.JOB, FolderLayout.MANIFEST, FolderLayout.REPORT, FolderLayout.STAGING),
                        tables.stream().map(Table::name))
                .anyMatch(firstStep::equals);
        return FolderLayout.staysInside(name) && !taken
                ? name
                : "files/" + Integer.toHexString(written.hashCode()) + "-" + name.replaceFirst(".*[/\\\\:]", "");
    }
}
