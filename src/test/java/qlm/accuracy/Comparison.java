package qlm.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/** The solver's answers to many cases at one tolerance, each judged against the reference. */
final class Comparison {
    /** One row in this many may be {@code not_converged}. */
    private static final int ROWS_PER_FAILURE = 500;

    private record Outcome(Case request, Optional<Fault> fault, double errorOverEstimate, String detail) {
        boolean has(Fault wanted) {
            return fault.equals(Optional.of(wanted));
        }
    }

    private final double tolerance;
    private final List<Outcome> outcomes = new ArrayList<>();

    Comparison(List<Case> cases, Function<Case, Reference> references, double tolerance) {
        this.tolerance = tolerance;
        Solver solver = new Solver();
        for (Case request : cases) {
            outcomes.add(judge(solver, request, references.apply(request)));
        }
    }

    public static void main(String[] args) {
        System.exit(new CommandLine(new FullRun()).execute(args));
    }

    /** Whether there is no fault but the permitted share of {@code not_converged}, rounded up. */
    boolean passes() {
        long notConverged =
                outcomes.stream().filter(o -> o.has(Fault.NOT_CONVERGED)).count();
        long faults = outcomes.stream().filter(o -> o.fault().isPresent()).count();
        return faults == notConverged && notConverged <= Math.max(1, outcomes.size() / ROWS_PER_FAILURE);
    }

    boolean isFlawless() {
        return outcomes.stream().allMatch(o -> o.fault().isEmpty());
    }

    /** A line for each fault, worst first, then the counts by kind. */
    String report() {
        StringBuilder text = new StringBuilder();
        for (Fault fault : Fault.values()) {
            outcomes.stream().filter(o -> o.has(fault)).forEach(o -> text.append(line(fault, o)));
        }
        text.append(format("%ntolerance %s%n%-10s cases", tolerance, "kind"));
        for (Fault fault : Fault.values()) {
            text.append("  ").append(fault.label());
        }
        text.append(format("  max_error/estimate%n"));
        for (Kind kind : Kind.values()) {
            text.append(counts(kind.label(), o -> o.request().kind() == kind));
        }
        return text.append(counts("all", o -> true)).toString();
    }

    private Outcome judge(Solver solver, Case request, Reference reference) {
        State state;
        try {
            state = solver.solve(SolverProblems.of(request.equation()).withTolerance(tolerance), request.n());
        } catch (RuntimeException e) {
            return new Outcome(request, Optional.of(Fault.EXCEPTION), 0, e.toString());
        }
        String detail = "expected " + reference + ", got " + state.status().label() + ": " + state.message();
        double ratio = 0;
        if (state.status() == Status.OK) {
            detail = format("expected %s, got %s, estimate %.1e", reference, state.energy(), state.energyError());
            if (reference instanceof Reference.Bound bound && Fault.trueError(state, bound) > 0) {
                ratio = Fault.trueError(state, bound) / state.energyError();
                detail += format(", error %.1e", bound.distanceTo(state.energy()));
            }
        }
        return new Outcome(request, Fault.of(state, reference, tolerance), ratio, detail);
    }

    private String line(Fault fault, Outcome outcome) {
        Case request = outcome.request();
        return format(
                "%s [%s] %s --tolerance %s  # %s%n",
                fault.label(), request.kind().label(), request.command(), tolerance, outcome.detail());
    }

    private String counts(String name, Predicate<Outcome> filter) {
        List<Outcome> chosen = outcomes.stream().filter(filter).toList();
        StringBuilder row = new StringBuilder(format("%-10s %5d", name, chosen.size()));
        for (Fault fault : Fault.values()) {
            long count = chosen.stream().filter(o -> o.has(fault)).count();
            row.append(format("  %" + fault.label().length() + "d", count));
        }
        double worst =
                chosen.stream().mapToDouble(Outcome::errorOverEstimate).max().orElse(0);
        return row.append(format("  %18.3g%n", worst)).toString();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @Command(
            name = "Comparison",
            mixinStandardHelpOptions = true,
            showDefaultValues = true,
            description = "Compares the solver with the reference method on random problems. Exits with 1 on a fault.")
    private static final class FullRun implements Callable<Integer> {
        @Option(names = "--count", description = "How many problems to draw.")
        int count = 2400;

        @Option(names = "--seed", description = "Another seed draws other problems.")
        long seed = 1;

        @Option(names = "--tolerance", split = ",", description = "The tolerances to solve at.")
        List<Double> tolerances = new ArrayList<>(List.of(1e-12, 1e-9, 1e-6));

        @Option(names = "--kind", split = ",", description = "Only the problems of these kinds.")
        List<String> kinds = new ArrayList<>();

        @Option(names = "--cache", description = "The file that keeps the reference values between runs.")
        Path cache = Path.of("target", "reference-cache.tsv");

        @Override
        public Integer call() throws IOException {
            List<Case> cases = RandomCases.draw(seed, count).stream()
                    .filter(request ->
                            kinds.isEmpty() || kinds.contains(request.kind().label()))
                    .toList();
            ReferenceCache references = new ReferenceCache(cache);
            boolean passed = true;
            for (double tolerance : tolerances) {
                Comparison comparison = new Comparison(cases, references::answer, tolerance);
                System.out.println(comparison.report());
                passed &= comparison.passes();
            }
            return passed ? 0 : 1;
        }
    }
}
