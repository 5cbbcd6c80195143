package qlm.job.input;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Internal;
import qlm.Spelling;
import qlm.potential.Formula;
import qlm.potential.FormulaException;
import qlm.potential.syntax.Scope;

/**
 * A piece of a job as the user wrote it, with its place: a text, a list or a map. A job file and a command line both
 * become a tree of these, so one set of checks serves both, and every refusal can say where. Its formulas are read in
 * the job's {@link Vocabulary}.
 */
@Internal
public final class Setting {
    public static final String GIVE_A_VALUE = "give it a value under 'parameters', or with --set";

    private static final Pattern DASHED_RANGE = Pattern.compile("-?[\\d.]++[-–][\\d.]++");

    private final String place;
    private final @Nullable String text;
    private final @Nullable List<Setting> items;
    private final @Nullable Map<String, Setting> entries;

    /** Null outside a job, or before its definitions are known. */
    private final @Nullable Vocabulary vocabulary;

    private Setting(
            String place,
            @Nullable String text,
            @Nullable List<Setting> items,
            @Nullable Map<String, Setting> entries,
            @Nullable Vocabulary vocabulary) {
        this.place = place;
        this.text = text;
        this.items = items;
        this.entries = entries;
        this.vocabulary = vocabulary;
    }

    /** A single value. The place opens each message about it: {@code job.yaml, line 3: mass}, or {@code --mass}. */
    public static Setting ofText(String place, String text) {
        return new Setting(place, text.strip(), null, null, null);
    }

    public static Setting ofList(String place, List<Setting> items) {
        return new Setting(place, null, items, null, null);
    }

    public static Setting ofMap(String place, Map<String, Setting> entries) {
        return new Setting(place, null, null, entries, null);
    }

    /** A text, or a list of texts if it has commas outside brackets. */
    public static Setting ofCommaList(String place, String text) {
        List<Setting> items = new ArrayList<>();
        for (String item : splitAtCommas(text)) {
            items.add(ofText(place, item));
        }
        return items.size() == 1 ? items.get(0) : ofList(place, items);
    }

    /** Splits at the commas outside brackets, so that {@code 0,max(a,b)} has two parts. */
    public static List<String> splitAtCommas(String text) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    public String place() {
        return place;
    }

    /** Another text in this setting's place: a part of its own, say. */
    public Setting withText(String other) {
        return adopted(ofText(place, other));
    }

    /** This setting, with a job's definitions and constants at hand in every formula under it. */
    public Setting using(Vocabulary words) {
        return new Setting(place, text, items, entries, words);
    }

    /** Parts get the vocabulary as they are asked for, since aliases can make a small file a vast tree. */
    private Setting adopted(Setting part) {
        return vocabulary == null ? part : part.using(vocabulary);
    }

    /** This text as a list, if it has commas outside brackets. */
    public Setting splitIntoList() {
        return adopted(ofCommaList(place, text()));
    }

    Setting movedTo(String newPlace) {
        return new Setting(newPlace, text, items, entries, vocabulary);
    }

    public boolean isText() {
        return text != null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMap() {
        return entries != null;
    }

    public boolean isBlank() {
        return text != null && text.isEmpty();
    }

    public String text() {
        if (text == null) {
            throw error("expected a single value, not " + shown());
        }
        if (text.isEmpty()) {
            throw error("the value is missing");
        }
        return text;
    }

    /** The items of a list; {@code example} shows one in the refusal of anything else. */
    public List<Setting> items(String example) {
        if (items == null || items.isEmpty()) {
            throw error("expected a list such as " + example + ", not " + shown());
        }
        return items.stream().map(this::adopted).toList();
    }

    /** The entries of a map, in the order written; {@code example} shows one in the refusal of anything else. */
    public Map<String, Setting> entries(String example) {
        if (entries == null) {
            throw error("expected keys with values, such as " + example + ", not " + shown());
        }
        Map<String, Setting> adopted = new LinkedHashMap<>();
        entries.forEach((key, value) -> adopted.put(key, adopted(value)));
        return adopted;
    }

    /** Refuses anything but a map whose keys are all known. */
    public void allowKeys(Collection<String> known, String example) {
        for (Map.Entry<String, Setting> entry : entries(example).entrySet()) {
            String key = entry.getKey();
            if (!known.contains(key)) {
                String hint = key.contains(":") ? " (put a space after the colon)" : Spelling.suggestion(key, known);
                throw entry.getValue()
                        .error("unknown key " + quote(key) + hint + "; the keys here are " + String.join(", ", known));
            }
        }
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(entries == null ? null : entries.get(key)).map(this::adopted);
    }

    public boolean has(String key) {
        return find(key).isPresent();
    }

    public Setting get(String key) {
        return find(key).orElseThrow(() -> error("the key '" + key + "' is missing"));
    }

    public Formula formula() {
        return read(Formula::parse);
    }

    /** A formula that is 1 where this condition holds. */
    public Formula condition() {
        return read(Formula::parseCondition);
    }

    private Formula read(BiFunction<String, Scope, Formula> parser) {
        try {
            return vocabulary == null ? parser.apply(text(), Scope.EMPTY) : vocabulary.read(parser, text());
        } catch (FormulaException e) {
            throw error(e);
        }
    }

    /** Refuses this setting's formula if it has a name outside {@code known}, with {@code wayOut} if none fits better. */
    public void requireKnown(Formula formula, Collection<String> known, String wayOut) {
        refuseUnknown(
                formula,
                known,
                UnknownNames.first(formula, known).flatMap(UnknownNames::advice).orElse(wayOut));
    }

    /** As {@link #requireKnown}, with this way out whatever the name. */
    public void refuseUnknown(Formula formula, Collection<String> known, String wayOut) {
        try {
            formula.requireKnown(known, wayOut);
        } catch (FormulaException e) {
            throw error(e);
        }
    }

    /** A finite number, which may be written as a formula without names, such as {@code pi/2}. */
    public double number() {
        OptionalDouble plain = Numerals.parse(text());
        double value = plain.isPresent() ? plain.getAsDouble() : constant();
        if (!Double.isFinite(value)) {
            throw error(shown() + " is not a finite number");
        }
        return value + 0.0; // -0 becomes 0
    }

    public long wholeNumber(long least, long most) {
        double value = number();
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(Decimals.text(value) + " is not a whole number from " + least + " to the limit of " + most);
        }
        return (long) value;
    }

    public InputException error(String message) {
        return new InputException(place + ": " + message);
    }

    public InputException error(RuntimeException cause) {
        if (vocabulary != null && cause instanceof FormulaException fault) {
            return vocabulary.refusal(place, fault);
        }
        return new InputException(place + ": " + cause.getMessage(), cause);
    }

    public String shown() {
        if (text != null) {
            return text.isEmpty() ? "nothing" : quote(text);
        }
        return items == null ? "keys with values" : items.isEmpty() ? "an empty list" : "a list";
    }

    private double constant() {
        if (DASHED_RANGE.matcher(text()).matches()) {
            throw error(
                    shown() + " could be a range or a difference; write a range as A..B or {from: A, to: B, count: N}");
        }
        Formula formula = formula();
        requireKnown(formula, List.of(), "a number is needed here");
        return formula.evaluate(Map.of());
    }
}
