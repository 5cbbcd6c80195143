package qlm.accuracy;

import qlm.potential.Potential;
import qlm.solver.Problem;

/** Puts an equation to the solver, without the hints that the reference method gets. */
final class SolverProblems {
    private SolverProblems() {}

    static Problem of(HintedEquation equation) {
        Problem problem = Problem.of(Potential.parse(equation.potential())).withMass(equation.mass());
        if (equation.isRadial()) {
            problem = problem.withL(equation.l());
        }
        return equation.hasInterval() ? problem.withInterval(equation.from(), equation.to()) : problem;
    }
}
