package qlm.job.read;

import java.util.List;
import qlm.Internal;
import qlm.job.Job;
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
        return new JobParser(job, tasks, new ReadingContext(files, parquet, List.of())).parse("job", new byte[0]);
    }

    private Job read(String jobFile, byte[] content, JobFiles files, List<String> offered) {
        Setting job = YamlReader.read(jobFile, TextDecoder.decode(jobFile, content));
        return new JobParser(job, tasks, new ReadingContext(files, parquet, offered)).parse(jobFile, content);
    }
}
