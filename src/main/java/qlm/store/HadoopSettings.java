package qlm.store;

import org.apache.hadoop.conf.Configuration;

/** Gives the settings with which a URI is reached. Spark decides them, so {@code qlm.spark} provides this service. */
public interface HadoopSettings {
    Configuration current();
}
