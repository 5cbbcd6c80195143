package qlm.spark;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.JobSource;
import qlm.store.JobLoader;

/** A job on its way to the executors: its text and its files, from which each JVM rebuilds it once. */
@Internal
public final class ShippedJob implements Serializable {
    private static final long serialVersionUID = 1;

    /** Tasks share the job, and with it a compiled formula that the JIT has already seen. */
    private static final AtomicReference<@Nullable Job> LAST = new AtomicReference<>();

    private final JobSource source;
    private final String fingerprint;

    public ShippedJob(Job job) {
        source = job.source();
        fingerprint = job.fingerprint();
        LAST.set(job);
    }

    public Job get() {
        Job job = LAST.get();
        if (job == null || !job.fingerprint().equals(fingerprint)) {
            job = JobLoader.reader().read(source);
            if (!job.fingerprint().equals(fingerprint)) {
                throw new IllegalStateException("this executor reads the job otherwise than the driver does."
                        + " Give both the same version of qlm and of Java");
            }
            LAST.set(job);
        }
        return job;
    }
}
