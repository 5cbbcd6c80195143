/**
 * Hands a job's chunks to Spark's executors.
 *
 * <p>{@link qlm.spark.DataFrames} is the public way in, for those who have their points in a DataFrame. {@code qlm run}
 * goes through {@link qlm.spark.SparkSweep}, which needs only the RDD API: a task is a chunk's number, the job travels
 * as text, and each task writes its own files. Nothing is shuffled, and no row reaches the driver.
 *
 * <p>One jar serves Spark 3.5 and 4, so nothing here may name a Scala type.
 */
@NullMarked
package qlm.spark;

import org.jspecify.annotations.NullMarked;
