package qlm.potential.table;

import java.util.OptionalDouble;
import qlm.Internal;

/** What the user says of a table's tail, {@code limit - C/r^power}; what they leave out is fitted. */
@Internal
public record GivenTail(OptionalDouble limit, OptionalDouble power) {
    public static final GivenTail FITTED = new GivenTail(OptionalDouble.empty(), OptionalDouble.empty());

    /** The same tail in another unit of energy. */
    public GivenTail scaled(double factor) {
        return limit.isPresent() ? new GivenTail(OptionalDouble.of(limit.getAsDouble() * factor), power) : this;
    }

    boolean isGiven() {
        return limit.isPresent() || power.isPresent();
    }
}
