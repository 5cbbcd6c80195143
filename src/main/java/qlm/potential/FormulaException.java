package qlm.potential;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qlm.Internal;

/** A formula that cannot be read. The message says why, and shows the formula with a caret under the character. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Characters shown on either side of the caret, so that the excerpt fits one line of a terminal. */
    private static final int CONTEXT = 50;

    private final int position;
    private final @Nullable String definition;

    @Internal
    public FormulaException(String reason, String formula, int position, @Nullable String definition) {
        super(reason + " (at character " + (position + 1)
                + (definition == null ? "" : " of the definition of " + definition) + ")\n"
                + excerpt(formula, position));
        this.position = position;
        this.definition = definition;
    }

    /** The name of the definition in whose text the fault lies; empty if it lies in the formula's own. */
    @Internal
    public Optional<String> definition() {
        return Optional.ofNullable(definition);
    }

    /** The index in the formula's text of the character at fault; the text's length if something is missing. */
    public int position() {
        return position;
    }

    private static String excerpt(String formula, int position) {
        int from = Math.max(0, position - CONTEXT);
        int to = Math.min(formula.length(), position + CONTEXT);
        String lead = from > 0 ? "    ..." : "    ";
        String shown = formula.substring(from, to).replaceAll("\\p{Cc}", " ");
        return lead + shown + (to < formula.length() ? "..." : "") + "\n" + " ".repeat(lead.length() + position - from)
                + "^";
    }
}
