package qlm.spark.source;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import qlm.job.Job;
import qlm.spark.SparkTypes;
import qlm.sweep.table.Table;

/** One of a job's tables, with the rows that a run would write to it. */
final class JobTable implements SupportsRead {
    private final Job job;
    private final Table table;

    JobTable(Job job, Table table) {
        this.job = job;
        this.table = table;
    }

    @Override
    public String name() {
        return "qlm " + job.name() + " " + table.name();
    }

    /** Spark 3.5 has no way round this method. */
    @Override
    @SuppressWarnings("deprecation")
    public StructType schema() {
        return structType();
    }

    StructType structType() {
        return DataTypes.createStructType(
                table.columns().stream().map(SparkTypes::field).toList());
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new Query();
    }

    /** Gathers what Spark pushes down. */
    private final class Query implements SupportsPushDownFilters, SupportsPushDownRequiredColumns {
        private final KeyColumns keys = new KeyColumns(job, table);
        private List<Filter> pushed = List.of();
        private StructType selected = structType();

        /** Spark keeps each filter too, so ours need only be sure not to lose a row. */
        @Override
        public Filter[] pushFilters(Filter[] filters) {
            pushed = Arrays.stream(filters)
                    .filter(filter -> !keys.condition(filter).equals(KeyCondition.ALWAYS))
                    .toList();
            return filters;
        }

        @Override
        public Filter[] pushedFilters() {
            return pushed.toArray(Filter[]::new);
        }

        @Override
        public void pruneColumns(StructType required) {
            selected = required;
        }

        @Override
        public JobScan build() {
            KeyCondition condition =
                    new KeyCondition.AllOf(pushed.stream().map(keys::condition).toList());
            return new JobScan(job, table.name(), selected, condition, pushed.toString());
        }
    }
}
