package qlm.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qlm.job.input.JobSource;
import qlm.job.read.JobReader;
import qlm.sweep.Tasks;

/** Makes jobs from text, for tests. */
public final class Jobs {
    public static final JobReader READER = new JobReader(Tasks.ALL, file -> {
        throw new IOException("these tests have no Parquet");
    });

    private Jobs() {}

    /** The job {@code job.yaml}; the further arguments are pairs of a file's name and its text. */
    public static Job of(String text, String... files) {
        return READER.read(source(text, files));
    }

    public static JobSource source(String text, String... files) {
        Map<String, byte[]> attachments = new HashMap<>();
        for (int i = 0; i < files.length; i += 2) {
            attachments.put(files[i], files[i + 1].getBytes(UTF_8));
        }
        return JobSource.of("job.yaml", text.getBytes(UTF_8), attachments);
    }

    /** The value of one name at each point. */
    public static List<Double> values(Job job, String name) {
        List<Double> values = new ArrayList<>();
        double[] point = new double[job.grid().names().size()];
        for (long i = 0; i < job.grid().points(); i++) {
            job.grid().values(i, point);
            values.add(point[job.grid().names().indexOf(name)]);
        }
        return values;
    }
}
