/**
 * The Spark data source {@code qlm}: a job as a lazy table, for PySpark, SQL and notebooks.
 *
 * <p>Spark finds {@link qlm.spark.source.JobTableProvider} by its short name. A {@code JobTable} is one of the job's
 * tables, and a {@code JobScan} is one query of it: the columns that it selects, and its filters on the key columns as a
 * {@code KeyCondition}. Each chunk of the plan that may hold a wanted state is a partition, which a {@code ChunkReader}
 * solves as its rows are asked for.
 */
@Internal
@NullMarked
package qlm.spark.source;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
