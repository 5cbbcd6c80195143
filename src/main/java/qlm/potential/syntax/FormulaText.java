package qlm.potential.syntax;

import org.jspecify.annotations.Nullable;
import qlm.potential.FormulaException;

/** The text of a formula, with the name that it defines if it is a definition. */
public record FormulaText(String text, @Nullable String definition) {
    public FormulaException error(String reason, int position) {
        return new FormulaException(reason, text, position, definition);
    }
}
