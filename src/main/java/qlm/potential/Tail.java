package qlm.potential;

import java.util.OptionalDouble;
import qlm.Internal;

/** What the user says of a table's tail, {@code limit - C/r^power}; what they leave out is fitted. */
@Internal
public record Tail(OptionalDouble limit, OptionalDouble power) {
    public static final Tail FITTED = new Tail(OptionalDouble.empty(), OptionalDouble.empty());

    boolean isGiven() {
        return limit.isPresent() || power.isPresent();
    }
}
