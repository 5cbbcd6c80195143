package qlm.potential.syntax;

import java.util.IdentityHashMap;
import java.util.Optional;

/**
 * Bounds a tree's height, since all that walks a tree recurses, and its size. A shared part counts as often as it is
 * used, so a tree that passes can be hashed, written out and evaluated part by part in bounded time.
 */
final class TreeLimits {
    static final int MAX_HEIGHT = 400;

    /** More than the longest text can hold without definitions. */
    static final int MAX_SIZE = 30_000;

    private record Measure(int height, long size) {}

    private final IdentityHashMap<Expression, Measure> measures = new IdentityHashMap<>();

    /** What is wrong with a tree that is past a limit. */
    Optional<String> fault(Expression tree) {
        Measure measure = measure(tree);
        if (measure.height() > MAX_HEIGHT) {
            return Optional.of("the formula chains more than the limit of " + MAX_HEIGHT
                    + " operations; group its terms in brackets");
        }
        if (measure.size() > MAX_SIZE) {
            return Optional.of("written out in full, the formula has more than the limit of " + MAX_SIZE
                    + " numbers, names and operations");
        }
        return Optional.empty();
    }

    private Measure measure(Expression tree) {
        Measure measure = measures.get(tree);
        if (measure == null) {
            measure = new Measure(0, 1);
            for (Expression operand : tree.operands()) {
                Measure part = measure(operand);
                measure = new Measure(Math.max(measure.height(), part.height() + 1), measure.size() + part.size());
            }
            measures.put(tree, measure);
        }
        return measure;
    }
}
