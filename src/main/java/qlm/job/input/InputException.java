package qlm.job.input;

import qlm.Internal;

/** Input that the user has to mend. The message is all that they see: the place, the value and a way out. */
@Internal
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final int LONGEST_QUOTE = 60;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    public static InputException at(String file, int line, String message) {
        return new InputException(place(file, line) + ": " + message);
    }

    public static String place(String file, int line) {
        return file + ", line " + line;
    }

    /** The user's text in quotes, cut short and without the control characters that would drive a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }
}
