package qlm.spark;

import java.io.IOException;
import java.util.Optional;
import qlm.Internal;

/** How this JVM was submitted, by the system properties that a cluster manager gives its drivers. */
@Internal
public final class Submission {
    static final String DEPLOY_MODE = "spark.submit.deployMode";

    /** A pod's driver is started in client mode, and only this tells it from one on the user's machine. */
    private static final String IN_POD = "spark.kubernetes.submitInDriver";

    /** Set in YARN's application master, and the same for each of its attempts. */
    private static final String YARN_APPLICATION = "spark.yarn.app.id";

    /** Set by spark-submit, and the same each time that a standalone worker restarts a supervised driver. */
    private static final String SUBMIT_TIME = "spark.app.submitTime";

    private Submission() {}

    /** Whether the driver runs on the cluster, in a working folder that is thrown away. */
    static boolean isClusterMode() {
        return "cluster".equals(System.getProperty(DEPLOY_MODE)) || Boolean.getBoolean(IN_POD);
    }

    /** What this driver has in common with its restarts; empty where nothing restarts it. */
    public static Optional<String> id() {
        return Optional.ofNullable(System.getProperty(YARN_APPLICATION))
                .or(() -> Optional.ofNullable(System.getProperty(SUBMIT_TIME)).filter(time -> isClusterMode()));
    }

    /**
     * Tells a cluster manager that would start this driver again that it has failed for good.
     *
     * @throws IOException if the manager cannot be told
     */
    public static void failForGood(String reason) throws IOException {
        if (System.getProperty(YARN_APPLICATION) != null) {
            YarnApplication.fail(reason);
        }
    }
}
