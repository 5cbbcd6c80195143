package qlm.potential.proof;

import qlm.potential.program.Watch;

/**
 * A place where V may fail to be analytic, so that a panel has to end there.
 *
 * @param source the step of the formula that passes {@code level} here
 */
public record Breakpoint(double position, Watch.Kind kind, int source, double level) {
    public boolean isPole() {
        return kind == Watch.Kind.POLE;
    }
}
