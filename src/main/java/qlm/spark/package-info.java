/**
 * Hands a job's chunks to Spark's executors.
 *
 * <p>{@link qlm.spark.DataFrames} is the public way in, for those who have their points in a DataFrame. {@code qlm run}
 * goes through {@link qlm.spark.SparkSweep}, which needs only the RDD API: a task is a chunk's number, the job travels
 * as text, and each task writes its own files. No row reaches the driver, and none is shuffled unless another run is
 * reused. {@link qlm.spark.Submission} knows how the driver was started. The data source is in {@code qlm.spark.source}.
 *
 * <p>One jar serves Spark 3.5 and 4, so nothing here may name a Scala type.
 */
@NullMarked
package qlm.spark;

import org.jspecify.annotations.NullMarked;
