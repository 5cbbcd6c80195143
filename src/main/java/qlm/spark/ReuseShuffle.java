package qlm.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import qlm.job.Job;
import qlm.store.PartLabel;
import qlm.store.Parts;
import qlm.store.Provenance;
import qlm.store.reuse.Parcels;
import qlm.store.reuse.Reuse;

/** Carries an earlier run's rows to the tasks that write the new chunks. Spark sorts them, on disk if it has to. */
final class ReuseShuffle {
    private ReuseShuffle() {}

    /**
     * The labels of the new chunks, which are written as the result is computed.
     *
     * @param sources the old chunks to copy from
     * @param chunks the new chunks to write, in ascending order
     */
    static JavaRDD<PartLabel> of(
            JavaSparkContext spark,
            ShippedJob job,
            Parts parts,
            Reuse reuse,
            List<PartLabel> sources,
            List<Integer> chunks) {
        int[] wanted = chunks.stream().mapToInt(Integer::intValue).toArray();
        String version = sources.stream()
                .map(label -> label.provenance().version())
                .min(Provenance.BY_AGE)
                .orElseThrow();
        return spark.parallelize(sources.stream().map(PartLabel::chunk).toList(), sources.size())
                .flatMap(new Pack(job, parts, reuse, wanted))
                .keyBy(new KeyOf())
                .repartitionAndSortWithinPartitions(new ByChunk(wanted))
                .values()
                .mapPartitionsWithIndex(new Merge(job, parts, wanted, version), true);
    }

    private record Pack(ShippedJob job, Parts parts, Reuse reuse, int[] wanted)
            implements FlatMapFunction<Integer, byte[]> {
        @Override
        public Iterator<byte[]> call(Integer oldChunk) throws IOException {
            return reuse.parcels(
                    job.get(), parts.plan(job.get()), oldChunk, chunk -> Arrays.binarySearch(wanted, chunk) >= 0);
        }
    }

    private record KeyOf() implements Function<byte[], Long> {
        @Override
        public Long call(byte[] parcel) {
            return Parcels.key(parcel);
        }
    }

    private static final class ByChunk extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int[] chunks;

        ByChunk(int[] chunks) {
            this.chunks = chunks;
        }

        @Override
        public int numPartitions() {
            return chunks.length;
        }

        @Override
        public int getPartition(Object key) {
            return Arrays.binarySearch(chunks, Parcels.chunk((Long) key));
        }
    }

    private record Merge(ShippedJob shipped, Parts parts, int[] chunks, String version)
            implements Function2<Integer, Iterator<byte[]>, Iterator<PartLabel>> {
        @Override
        public Iterator<PartLabel> call(Integer partition, Iterator<byte[]> parcels) throws IOException {
            Job job = shipped.get();
            int chunk = chunks[partition];
            PartLabel label = parts.write(job, chunk, Reuse.merge(job, parts.plan(job), chunk, parcels, version));
            return Collections.singleton(label).iterator();
        }
    }
}
