package qlm.spark;

import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import qlm.job.input.InputException;

/** Starts Spark, on a cluster or on this machine alone. What spark-submit has set is kept. */
final class Contexts {
    private static final String MASTER = "spark.master";
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,4})(\\s*,\\s*[1-9]\\d{0,4})?])?");
    private static final Pattern CLUSTER = Pattern.compile("yarn|local-cluster\\[.+]|[a-z0-9]+://.+");

    /** After a laptop's sleep of two minutes, Spark would take its one executor for lost, and later end the JVM. */
    private static final String LONGEST_PAUSE = "365d";

    private Contexts() {}

    /** The master to use: the one asked for, else spark-submit's, else all of this machine's cores. */
    static String master(@Nullable String requested) {
        if (requested == null) {
            return System.getProperty(MASTER, "local[*]");
        }
        if (!isLocal(requested) && !CLUSTER.matcher(requested).matches()) {
            throw new InputException("--master '" + requested
                    + "' is not a Spark master. Use local[*], local[4], spark://HOST:7077, yarn or k8s://URL.");
        }
        return requested;
    }

    static boolean isLocal(String master) {
        return LOCAL.matcher(master).matches();
    }

    /** What spark-submit has set. S3A's newer stream would fetch a small file whole when only its footer is read. */
    static SparkConf settings() {
        return new SparkConf().setIfMissing("spark.hadoop.fs.s3a.input.stream.type", "classic");
    }

    static JavaSparkContext start(String master, String name) throws IOException {
        SparkConf conf =
                settings().setMaster(master).setAppName(name).setIfMissing("spark.ui.showConsoleProgress", "false");
        if (isLocal(master)) {
            conf.setIfMissing("spark.driver.host", LOOPBACK)
                    .setIfMissing("spark.driver.bindAddress", LOOPBACK)
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.storage.blockManagerHeartbeatTimeoutMs", LONGEST_PAUSE);
        } else if (!conf.contains(Submission.DEPLOY_MODE)) {
            // Started by the launcher, so no spark-submit has offered our jar to the executors.
            conf.setJars(JavaSparkContext.jarOfClass(Contexts.class));
        }
        try {
            return new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new IOException(
                    "Spark did not start on " + master + " (QLM_LOG=warn shows its log): "
                            + e.toString().lines().findFirst().orElse(""),
                    e);
        }
    }
}
