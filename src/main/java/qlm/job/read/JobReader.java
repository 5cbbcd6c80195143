package qlm.job.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.Selection;
import qlm.job.TaskKeys;
import qlm.job.input.JobFiles;
import qlm.job.input.JobSource;
import qlm.job.input.ParquetDecoder;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.input.TextDecoder;
import qlm.job.input.YamlReader;

/** Reads a job and checks it in full. Whatever is wrong with it comes as an {@link InputException}. */
@Internal
public final class JobReader {
    private static final int MAX_JOB_MEBIBYTES = 1;

    private static final List<String> MAPS_OF_NAMES =
            List.of("parameters", "define", "tables", "derived", "observables", "transitions");

    private final List<? extends TaskKeys> tasks;
    private final ParquetDecoder parquet;

    /** A reader of jobs that have one of these tasks, the first by default. */
    public JobReader(List<? extends TaskKeys> tasks, ParquetDecoder parquet) {
        this.tasks = tasks;
        this.parquet = parquet;
    }

    /** Reads a job file and the files that it names, all through {@code files}. */
    public Job read(String jobFile, JobFiles files) {
        return read(jobFile, files, List.of());
    }

    /**
     * Reads a job whose points come from outside.
     *
     * @param offered names for which the caller has values; those that the job uses and does not define become its
     *     {@link Job#supplied} names
     */
    public Job read(String jobFile, JobFiles files, List<String> offered) {
        return read(jobFile, ReadingContext.bytes(jobFile, files, MAX_JOB_MEBIBYTES), files, offered);
    }

    /**
     * Reads a job file with some of its keys changed. A map of names, such as {@code parameters}, changes only the names
     * that it has. The job's source is still the file.
     */
    public Job read(String jobFile, JobFiles files, Map<String, Setting> changes) {
        byte[] content = ReadingContext.bytes(jobFile, files, MAX_JOB_MEBIBYTES);
        Setting job = changed(YamlReader.read(jobFile, TextDecoder.decode(jobFile, content)), changes);
        return new JobParser(jobFile, content, job, tasks, new ReadingContext(files, parquet, List.of())).parse();
    }

    /** Rebuilds a job from what {@link Job#source} gave. */
    public Job read(JobSource source) {
        return read(source, List.of());
    }

    /** Rebuilds a job whose points come from outside. */
    public Job read(JobSource source, List<String> offered) {
        return read(source.jobFile(), source.content(), source::openAttachment, offered);
    }

    /** Reads a job that has no file, such as the options of a command. Its source cannot rebuild it. */
    public Job read(Setting job, JobFiles files) {
        return new JobParser("job", new byte[0], job, tasks, new ReadingContext(files, parquet, List.of())).parse();
    }

    private Job read(String jobFile, byte[] content, JobFiles files, List<String> offered) {
        Setting job = YamlReader.read(jobFile, TextDecoder.decode(jobFile, content));
        return new JobParser(jobFile, content, job, tasks, new ReadingContext(files, parquet, offered)).parse();
    }

    private static Setting changed(Setting job, Map<String, Setting> changes) {
        if (!job.isMap()) {
            return job;
        }
        Map<String, Setting> keys = new LinkedHashMap<>(job.entries(""));
        // Each of n and below chooses the states, so the file's choice gives way to either.
        if (changes.containsKey("below")) {
            keys.remove("n");
        } else if (changes.containsKey("n") && !Selection.meansAll(changes.get("n"))) {
            keys.remove("below");
        }
        changes.forEach((key, change) -> keys.merge(key, change, (old, now) -> {
            if (!MAPS_OF_NAMES.contains(key) || !old.isMap()) {
                return now;
            }
            Map<String, Setting> names = new LinkedHashMap<>(old.entries(""));
            names.putAll(now.entries(""));
            return Setting.ofMap(old.place(), names);
        }));
        return Setting.ofMap(job.place(), keys);
    }
}
