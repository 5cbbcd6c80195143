package qlm.job.input;

import java.io.IOException;
import java.io.InputStream;
import qlm.Internal;

/** Opens a job file and the files that it names, on whatever file system holds them. */
@Internal
@FunctionalInterface
public interface JobFiles {
    /** Opens a file by its name exactly as the user wrote it. */
    InputStream open(String name) throws IOException;
}
