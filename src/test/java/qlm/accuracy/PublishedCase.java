package qlm.accuracy;

import com.univocity.parsers.common.record.Record;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.util.List;

/**
 * A row of {@code energies.csv}, whose values come from closed forms and from shooting in 80-bit arithmetic.
 *
 * @param within the error that the default tolerance allows, to two digits; the energy is good to 1% of it
 */
record PublishedCase(HintedEquation equation, int n, String status, double energy, double within) {
    static List<PublishedCase> all() {
        return in("energies.csv");
    }

    /** Those with wells, jumps and ripples that sampling would miss. The hints do not cover them. */
    static List<PublishedCase> hard() {
        return in("hard.csv");
    }

    private static List<PublishedCase> in(String file) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setHeaderExtractionEnabled(true);
        settings.setLineSeparatorDetectionEnabled(true);
        return new CsvParser(settings)
                .parseAllRecords(new StringReader(Resources.text(file))).stream()
                        .map(PublishedCase::of)
                        .toList();
    }

    private static PublishedCase of(Record row) {
        double mass = row.getDouble("mass");
        // Enough for the survey to find each well in the file, and the narrow states of a heavy particle.
        List<Feature> features = List.of(new Feature(0, 0, Math.min(1, 1 / Math.sqrt(mass))), new Feature(30, 30, 1));
        HintedEquation equation = HintedEquation.of(
                row.getString("potential"), row.getValue("interval", ""), mass, row.getValue("l", 0), features);
        return new PublishedCase(
                equation,
                row.getInt("n"),
                row.getString("status"),
                row.getValue("energy", Double.NaN),
                row.getValue("within", Double.NaN));
    }

    @Override
    public String toString() {
        return equation.command() + " --n " + n;
    }
}
