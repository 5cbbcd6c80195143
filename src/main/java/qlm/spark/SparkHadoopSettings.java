package qlm.spark;

import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import qlm.Internal;
import qlm.store.HadoopSettings;

/**
 * Hadoop's settings as Spark has them: the site's files, {@code spark.hadoop.*}, and what Spark takes from the
 * environment, such as the keys and the endpoint of S3. Inside a user's session, they are that session's.
 */
@Internal
public final class SparkHadoopSettings implements HadoopSettings {
    @Override
    public Configuration current() {
        if (SparkEnv.get() != null) {
            try {
                return SparkSession.active().sessionState().newHadoopConf();
            } catch (Exception noSession) {
                // Spark 3.5 and 4 throw different types. A bare context has the settings below.
            }
        }
        return SparkHadoopUtil.get().newConfiguration(Contexts.settings());
    }
}
