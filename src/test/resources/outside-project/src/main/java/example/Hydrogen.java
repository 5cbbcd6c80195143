package example;

import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

public final class Hydrogen {
    public static void main(String[] args) {
        Potential coulomb = Potential.parse("-z/r").with("z", 2);
        State state = new Solver().solve(Problem.of(coulomb).withL(1), 2);
        System.out.println(state.status() == Status.OK ? state.energy() : state.message());
    }
}
