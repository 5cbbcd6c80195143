package qlm.report.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON, in ASCII whatever the text. A number that is not finite is null. */
public final class Json {
    private Json() {}

    /** Appends null, a string, number, boolean or array of doubles, or a list or map of such values. */
    public static void append(StringBuilder out, @Nullable Object value) {
        if (value instanceof String text) {
            appendText(out, text);
        } else if (value instanceof double[] numbers) {
            append(out, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> items) {
            String separator = "";
            out.append('[');
            for (Object item : items) {
                append(out.append(separator), item);
                separator = ", ";
            }
            out.append(']');
        } else if (value instanceof Map<?, ?> fields) {
            String separator = "";
            out.append('{');
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                append(out.append(separator), field.getKey());
                append(out.append(": "), field.getValue());
                separator = ", ";
            }
            out.append('}');
        } else {
            out.append(value instanceof Double number && !Double.isFinite(number) ? null : value);
        }
    }

    private static void appendText(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                out.append(String.format("\\u%04x", (int) c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        out.append('"');
    }
}
