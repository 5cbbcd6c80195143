package qlm.potential.table;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import qlm.Internal;

/** How a table's curve runs between its points. */
@Internal
public enum Interpolation {
    /** Of high order, with a wall or a tail past each end. */
    SMOOTH,
    /** Straight from point to point; a position with two values is a jump. */
    LINEAR,
    /** Each value holds up to the next position. */
    STEP;

    /** As a job spells it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> labels() {
        return Stream.of(values()).map(Interpolation::label).toList();
    }
}
