package qlm.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import qlm.Decimals;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.report.Page.Row;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.trace.Trace;

/** The table and the 15 figures of Krivec and Mandelzweig's paper, computed anew. */
@Internal
public final class PaperReport {
    /** A state of which the paper has three figures, with the matching point that their captions give. */
    private record Subject(String name, String potential, int n, double scaledMatchingPoint) {}

    private static final String LINEAR = "2^3.5*r";
    private static final String DOUBLE_WELL = "(x^2-16)^2/128";

    private static final List<Subject> SUBJECTS = List.of(
            new Subject("Linear potential, ground state", LINEAR, 1, 4),
            new Subject("Linear potential, first excited state", LINEAR, 2, 6),
            new Subject("Linear potential, second excited state", LINEAR, 3, 12),
            new Subject("Double well, even ground state", DOUBLE_WELL, 1, 4),
            new Subject("Double well, odd first excited state", DOUBLE_WELL, 2, 4));

    private static final List<String> HEADER = List.of(
            "V",
            "m",
            "n",
            "E, computed here",
            "Error bound",
            "|E|, printed",
            "Digits that agree",
            "Cited",
            "1/N expansion");

    private PaperReport() {}

    public static byte[] html() throws IOException {
        Page page = new Page("Quasilinearization approach to quantum mechanics");
        page.paragraph("The table and the figures of the paper by R. Krivec and V. B. Mandelzweig. All but the three"
                + " columns quoted from the paper were computed when this page was made.");
        addTable(page);
        page.heading("Figures");
        page.paragraph(TraceFigures.CONVENTIONS);
        page.paragraph("The outward solution starts from a constant u, and the inward one from the local WKB value. Two"
                + " things differ from the printed captions. Their matching points are taken as values of κr, since as"
                + " values of r they lie deep in the barrier, where the outward solution diverges. And the double well"
                + " has m = 1, as in the table. Its states are even or odd, so only x ≥ 0 is shown.");
        for (int i = 0; i < SUBJECTS.size(); i++) {
            addFigures(page, SUBJECTS.get(i), 3 * i + 1);
        }
        return page.html();
    }

    private static void addTable(Page page) throws IOException {
        Solver solver = new Solver();
        List<Row> rows = new ArrayList<>();
        for (PaperEntry entry : PaperEntry.all()) {
            rows.add(row(entry, solver.solve(entry.problem(), entry.n())));
        }
        page.heading("Table I");
        page.table(HEADER, rows);
        page.paragraph("The paper prints binding energies without their sign, and in some rows one digit more than it"
                + " trusts. An entry is marked as wrong if it is off in more than its last digit. The value cited for"
                + " the double well's ground state is the mean of its two lowest levels.");
    }

    private static Row row(PaperEntry entry, State state) {
        boolean wrong = entry.isWrong(state.energy());
        return new Row(
                List.of(
                        entry.potential(),
                        entry.mass(),
                        Integer.toString(entry.n()),
                        String.format(Locale.ROOT, "%.13g", state.energy()),
                        String.format(Locale.ROOT, "%.0e", state.energyError()),
                        entry.printed(),
                        entry.agreeingDigits(state.energy()) + " of " + entry.printedDigits()
                                + (wrong ? ": wrong" : ""),
                        entry.cited(),
                        entry.largeN()),
                wrong);
    }

    private static void addFigures(Page page, Subject subject, int first) {
        Problem problem = Problem.of(Potential.parse(subject.potential()));
        Trace trace = Trace.of(problem, subject.n(), OptionalDouble.of(subject.scaledMatchingPoint()));
        TraceFigures figures = new TraceFigures(trace);
        page.subheading(subject.name());
        page.paragraph(String.format(
                Locale.ROOT,
                "V = %s, m = 1, n = %d, E = %.13g, matched at %s = %s. After %d iterations u is within %.0e of exact.",
                subject.potential(),
                subject.n(),
                trace.state().energy(),
                figures.abscissa(),
                Decimals.text(subject.scaledMatchingPoint()),
                trace.steps(),
                trace.largestError(trace.steps())));
        page.figures(List.of(
                figures.steps("figure-" + first, "Figure " + first + ". Each iterate against the one before."),
                figures.errors(
                        "figure-" + (first + 1), "Figure " + (first + 1) + ". Each iterate against the exact u."),
                figures.iterates("figure-" + (first + 2), "Figure " + (first + 2) + ". The iterates.")));
    }
}
