package qlm.store;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.JobFiles;
import qlm.job.read.JobReader;
import qlm.store.parquet.ParquetPoints;
import qlm.sweep.Tasks;

/** Reads a job, and the files that it names, from this machine or from any Hadoop file system. */
@Internal
public final class JobLoader {
    /** What messages call a job that has no file. */
    private static final String TEXT_NAME = "job";

    private JobLoader() {}

    /** The job at a path or URI. A local job without Parquet files needs neither Hadoop's nor Parquet's classes. */
    public static Job load(String jobFile) {
        return reader().read(jobFile, filesOf(jobFile));
    }

    /** Opens that job file, and the files that it names from beside it. */
    public static JobFiles filesOf(String jobFile) {
        return name -> open(name.equals(jobFile) ? name : beside(jobFile, name));
    }

    /** A job given as text, whose undefined parameters may be among those {@code offered} from outside. */
    public static Job parse(byte[] text, List<String> offered) {
        JobFiles files = name -> name.equals(TEXT_NAME) ? new ByteArrayInputStream(text) : open(name);
        return reader().read(TEXT_NAME, files, offered);
    }

    /** A reader of jobs that understands Parquet files of points. */
    public static JobReader reader() {
        return new JobReader(Tasks.ALL, file -> ParquetPoints.columns(file));
    }

    private static String beside(String jobFile, String name) {
        if (!Location.isRelative(name)) {
            return name;
        }
        int folderEnd = Math.max(jobFile.lastIndexOf('/'), jobFile.lastIndexOf(File.separatorChar));
        return jobFile.substring(0, folderEnd + 1) + name;
    }

    private static InputStream open(String file) throws IOException {
        Location location = Location.of(file);
        if (location.isLocal()) {
            return Files.newInputStream(Path.of(location.toString()));
        }
        try {
            return location.storage().open("");
        } catch (FileNotFoundException missing) {
            throw new NoSuchFileException(file);
        }
    }
}
