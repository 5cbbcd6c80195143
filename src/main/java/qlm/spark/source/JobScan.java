package qlm.spark.source;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import qlm.job.Job;
import qlm.spark.ShippedJob;
import qlm.sweep.Plan;
import qlm.sweep.task.Demand;

/** One query of a job's table. It has a partition for each chunk that its condition does not rule out. */
final class JobScan implements Scan, Batch {
    private final Job job;
    private final StructType selected;
    private final Readers readers;
    private final String filters;

    JobScan(Job job, String table, StructType selected, KeyCondition condition, String filters) {
        this.job = job;
        this.selected = selected;
        this.readers = new Readers(new ShippedJob(job), table, List.of(selected.fieldNames()), condition);
        this.filters = filters;
    }

    @Override
    public StructType readSchema() {
        return selected;
    }

    /** For {@code EXPLAIN}. */
    @Override
    public String description() {
        return "qlm " + readers.table() + ", Computed: " + readers.columns() + ", PushedFilters: " + filters;
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        Plan plan = Plan.of(job);
        KeyBox box = new KeyBox(job, readers.condition());
        return IntStream.range(0, plan.chunks())
                .filter(chunk -> box.mayKeepBetween(plan.firstPoint(chunk), plan.lastPoint(chunk)))
                .mapToObj(ChunkPartition::new)
                .toArray(InputPartition[]::new);
    }

    @Override
    public Readers createReaderFactory() {
        return readers;
    }

    private record ChunkPartition(int chunk) implements InputPartition {}

    /** What the executors get of the query. */
    record Readers(ShippedJob job, String table, List<String> columns, KeyCondition condition)
            implements PartitionReaderFactory {
        Demand demand() {
            Demand pruned = Demand.ALL.withColumns(table, columns);
            return condition.equals(KeyCondition.ALWAYS) ? pruned : pruned.withStates(new KeyBox(job.get(), condition));
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            return new ChunkReader(job.get(), demand(), ((ChunkPartition) partition).chunk(), table, columns);
        }
    }
}
