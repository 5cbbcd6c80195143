package qlm.spark.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.JobLoader;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/** Reads the job that the options name. Whatever is wrong with them or with it is an {@link IllegalArgumentException}. */
public final class JobTableProvider implements TableProvider, DataSourceRegister {
    private static final String PATH = "path";
    private static final String TEXT = "job";
    private static final String TABLE = "table";

    private record Loaded(CaseInsensitiveStringMap options, JobTable table) {}

    /** Spark asks for the schema and then for the table, and the two must come from one reading of the files. */
    private @Nullable Loaded last;

    @Override
    public String shortName() {
        return "qlm";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        last = new Loaded(options, load(options));
        return last.table().structType();
    }

    @Override
    public JobTable getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        CaseInsensitiveStringMap options = new CaseInsensitiveStringMap(properties);
        return last != null && last.options().equals(options) ? last.table() : load(options);
    }

    private static JobTable load(CaseInsensitiveStringMap options) {
        if (options.containsKey(PATH) == options.containsKey(TEXT) || options.containsKey("paths")) {
            throw new IllegalArgumentException("the qlm source takes one job: its file, as in load(\"job.yaml\"),"
                    + " or its text, as in option(\"job\", TEXT).load()");
        }
        try {
            String path = options.get(PATH);
            Job job = path != null
                    ? JobLoader.load(path)
                    : JobLoader.parse(options.getOrDefault(TEXT, "").getBytes(UTF_8), List.of());
            Sweep.check(job);
            job.warnings().forEach(LoggerFactory.getLogger(JobTableProvider.class)::warn);
            Tables.notes(job).forEach(LoggerFactory.getLogger(JobTableProvider.class)::warn);
            return new JobTable(job, table(job, options.getOrDefault(TABLE, Table.RESULTS)));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Table table(Job job, String name) {
        List<Table> tables = Tables.of(job);
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("this job has no table " + InputException.quote(name)
                        + ". It has: "
                        + String.join(", ", tables.stream().map(Table::name).toList()) + "."));
    }
}
