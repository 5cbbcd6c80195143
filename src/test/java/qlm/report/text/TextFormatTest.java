package qlm.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;

class TextFormatTest {
    private static final Table TABLE = new Table(
            "t",
            List.of(
                    new Column("l", Column.Type.INT32, true, null),
                    new Column("energy", Column.Type.DOUBLE, true, "eV"),
                    new Column("energy_error", Column.Type.DOUBLE, true, null),
                    new Column("steps", Column.Type.DOUBLE_LIST, true, null),
                    new Column("message", Column.Type.STRING, true, null)));

    @Test
    void csvKeepsEveryDigitAndDisarmsFormulas() throws IOException {
        assertThat(print(TextFormat.CSV)).isEqualTo("""
                        l,energy,energy_error,steps,message
                        ,-0.30000000000000004,1.21E-13,"[1.0, 0.5]","'=1+1, ""Å""\"
                        """);
    }

    @Test
    void jsonIsAsciiWithNulls() throws IOException {
        assertThat(print(TextFormat.JSON))
                .isEqualTo("[\n{\"l\": null, \"energy\": -0.30000000000000004, \"energy_error\": 1.21E-13,"
                        + " \"steps\": [1.0, 0.5], \"message\": \"=1+1, \\\"\\u00c5\\\"\"}\n]\n");
    }

    @Test
    void aTableShowsUnitsRoundsErrorsUpAndDropsEmptyColumns() throws IOException {
        assertThat(print(TextFormat.TABLE)).isEqualTo("""
                        energy (eV)  energy_error  steps     message
                        -0.3         1.3e-13       2 values  =1+1, "Å"
                        """);
    }

    private static String print(TextFormat format) throws IOException {
        RowBatch batch = new RowBatch(TABLE);
        int row = batch.addRow();
        batch.setNull(0, row);
        batch.doubles(1)[row] = -0.1 - 0.2;
        batch.doubles(2)[row] = 1.21e-13;
        batch.lists(3)[row] = new double[] {1, 0.5};
        batch.strings(4)[row] = "=1+1, \"Å\"";
        StringWriter text = new StringWriter();
        RowWriter writer = format.open(TABLE, text);
        writer.accept(batch);
        writer.finish();
        return text.toString();
    }
}
