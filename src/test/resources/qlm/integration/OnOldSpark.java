import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import qlm.cli.Main;

/** Grows a sweep, then reads its job as a table from a URI that only the session's own settings can resolve. */
public class OnOldSpark {
    public static void main(String[] args) throws Exception {
        Files.writeString(Path.of("old.yaml"), "{potential: -z/r, parameters: {z: [1, 3]}, wavefunction: [1]}");
        Files.writeString(Path.of("new.yaml"), "{potential: -z/r, parameters: {z: 1..5}, wavefunction: [1]}");
        Main.main(new String[] {"run", "old.yaml"});
        Main.main(new String[] {"run", "new.yaml", "--reuse", "out/old"});
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            spark.conf().set("fs.viewfs.mounttable.jobs.link./here", Path.of("").toAbsolutePath().toUri().toString());
            spark.sql("CREATE TEMPORARY VIEW v USING qlm OPTIONS (path 'viewfs://jobs/here/new.yaml')");
            spark.sql("SELECT z, status, round(energy, 9), round(wavefunction[0], 4) FROM v WHERE z IN (1, 7)").show();
        }
    }
}
