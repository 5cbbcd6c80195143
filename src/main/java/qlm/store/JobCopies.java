package qlm.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import qlm.job.Job;
import qlm.sweep.Table;

/** Where an output folder keeps its copies of the job and of the files that the job names. */
final class JobCopies {
    private JobCopies() {}

    /**
     * Each copy's content by its name. A file keeps the name that the job gives it, so that the copied job runs as it
     * is. One whose name leads elsewhere, or is taken, goes into {@code files/}.
     */
    static Map<String, byte[]> of(Job job) {
        List<String> taken = Stream.concat(
                        Stream.of(Layout.JOB, Layout.MANIFEST, Layout.STAGING),
                        Table.of(job).stream().map(Table::name))
                .toList();
        Map<String, byte[]> copies = new LinkedHashMap<>();
        copies.put(Layout.JOB, job.source().content());
        new TreeMap<>(job.source().attachments()).forEach((written, content) -> {
            String name = written.replaceFirst("^(\\./)+", "");
            String firstStep = name.replaceFirst("/.*", "").toLowerCase(Locale.ROOT);
            if (!Layout.staysInside(name) || taken.contains(firstStep)) {
                name = "files/" + copies.size() + "-" + name.replaceFirst(".*[/\\\\:]", "");
            }
            copies.put(name, content);
        });
        return copies;
    }
}
