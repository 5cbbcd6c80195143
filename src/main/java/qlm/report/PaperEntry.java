package qlm.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import qlm.potential.Potential;
import qlm.solver.Problem;

/**
 * A row of the paper's Table I, with its numbers as they are printed. They have no sign.
 *
 * @param printed the authors' own energy
 * @param cited the value that they quote from the literature, or nothing
 * @param largeN that of the 1/N expansion, or nothing
 */
record PaperEntry(String potential, String mass, int n, String printed, String cited, String largeN) {
    /** The authors allow for rounding, and say that they show one wrong digit in some rows. */
    private static final int UNCERTAIN_DIGITS = 1;

    static List<PaperEntry> all() throws IOException {
        return Page.resource("paper-table.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" *\\| *", -1))
                .map(cells ->
                        new PaperEntry(cells[0], cells[1], Integer.parseInt(cells[2]), cells[3], cells[4], cells[5]))
                .toList();
    }

    Problem problem() {
        return Problem.of(Potential.parse(potential)).withMass(Double.parseDouble(mass));
    }

    int printedDigits() {
        return new BigDecimal(printed).precision();
    }

    /** How many of the printed digits are right: the most to which the two differ by half a unit or less. */
    int agreeingDigits(double energy) {
        double difference = Math.abs(Math.abs(energy) - Double.parseDouble(printed));
        int digits = printedDigits();
        for (double unit = lastUnit(); digits > 0 && difference > unit / 2; unit *= 10) {
            digits--;
        }
        return digits;
    }

    /** Whether the printed value is off in more than its last digit. */
    boolean isWrong(double energy) {
        return Math.abs(Math.abs(energy) - Double.parseDouble(printed)) >= lastUnit() * Math.pow(10, UNCERTAIN_DIGITS);
    }

    private double lastUnit() {
        return new BigDecimal(printed).ulp().doubleValue();
    }
}
