package qlm.accuracy;

import java.util.Optional;

/**
 * A request for one state, with what analysis knows of the answer.
 *
 * @param exact the energy as a formula of {@code mass}, where the family has a closed form
 * @param invalid whether the problem has no answer
 */
record Case(Kind kind, HintedEquation equation, int n, Optional<String> exact, boolean invalid) {
    String command() {
        return equation.command() + " --n " + n;
    }
}
