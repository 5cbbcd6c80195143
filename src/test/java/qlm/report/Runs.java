package qlm.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import qlm.job.Job;
import qlm.store.Claim;
import qlm.store.JobLoader;
import qlm.store.Location;
import qlm.sweep.Plan;
import qlm.testing.Invocation;

/** Output folders, made without Spark. */
final class Runs {
    private Runs() {}

    /** Sweeps a job into a new folder inside {@code parent}. */
    static Path sweep(Path parent, String yaml) throws IOException {
        return sweep(parent, yaml, Integer.MAX_VALUE);
    }

    /** The same, stopping after so many chunks. */
    static Path sweep(Path parent, String yaml, int chunks) throws IOException {
        Job job = JobLoader.load(
                Files.writeString(parent.resolve("sweep.yaml"), yaml).toString());
        Path folder = parent.resolve("out");
        try (Claim claim = Claim.take(Location.of(folder.toString()), job, true)) {
            for (int chunk = 0; chunk < Math.min(chunks, Plan.of(job).chunks()); chunk++) {
                claim.parts().compute(job, chunk);
            }
        }
        return folder;
    }

    /** Runs {@code qlm report}, and returns the page. */
    static String report(Path folder) throws IOException {
        Invocation.of("report", folder).assertStatus(0);
        return Files.readString(folder.resolve("report.html"));
    }
}
