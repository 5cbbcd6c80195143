package qlm.job.input;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds {@link Setting}s from YAML's events. Every scalar stays text and keeps its line, no tag is acted on, and an
 * alias shares its anchor's tree, so nothing in a file can make it grow.
 */
public final class YamlReader {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 100;

    /** The line that opens or closes a block of Markdown, which is often copied with the job. It is no valid YAML. */
    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```(?:ya?ml|json)?[ \\t]*+$");

    private final String file;
    private final Iterator<Event> events;
    private final Map<String, Setting> anchors = new HashMap<>();
    private int aliases;

    private YamlReader(String file, String text) {
        this.file = file;
        this.events =
                new Parse(LoadSettings.builder().build()).parseString(text).iterator();
    }

    public static Setting read(String file, String text) {
        try {
            // A word processor's quotation marks mean what the plain ones do.
            String plain = text.replace('“', '"').replace('”', '"');
            return new YamlReader(file, CODE_FENCE.matcher(plain).replaceAll("")).document();
        } catch (MarkedYamlEngineException e) {
            throw syntaxError(file, text, e);
        } catch (ReaderException e) {
            int line = (int) text.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw InputException.at(file, line, String.format("remove the control character U+%04X", e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(file + " is not valid YAML: " + e.getMessage(), e);
        }
    }

    private Setting document() {
        events.next();
        if (events.next().getEventId() != Event.ID.DocumentStart) {
            throw new InputException(file + " is empty; a job needs at least a line such as 'potential: x^2'");
        }
        Setting job = node(events.next(), "", 0).movedTo(file);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw InputException.at(file, line(after), "a second document starts here; a file holds one job");
        }
        return job;
    }

    private Setting node(Event event, String key, int depth) {
        String place = place(event, key);
        if (depth > MAX_DEPTH) {
            throw new InputException(place + ": nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (event instanceof AliasEvent alias) {
            return aliased(alias.getAlias().getValue(), place);
        }
        Setting setting;
        if (event instanceof ScalarEvent scalar) {
            setting = Setting.ofText(place, scalar.getValue());
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            setting = Setting.ofList(place, items(key, depth));
        } else {
            setting = Setting.ofMap(place, entries(key, depth));
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), setting));
        return setting;
    }

    private Setting aliased(String anchor, String place) {
        if (++aliases > MAX_ALIASES) {
            throw new InputException(place + ": more than the limit of " + MAX_ALIASES + " aliases");
        }
        Setting setting = anchors.get(anchor);
        if (setting == null) {
            throw new InputException(place + ": the alias " + quote("*" + anchor) + " has no anchor before it");
        }
        return setting;
    }

    private List<Setting> items(String key, int depth) {
        List<Setting> items = new ArrayList<>();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            items.add(node(item, key, depth + 1));
        }
        return items;
    }

    private Map<String, Setting> entries(String parent, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        Map<String, Integer> lines = new HashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(event instanceof ScalarEvent scalar)) {
                throw InputException.at(file, line(event), "a key must be a plain word");
            }
            String key = scalar.getValue();
            Integer earlier = lines.put(key, line(event));
            if (earlier != null) {
                throw InputException.at(
                        file, line(event), quote(key) + " is given twice, first on line " + earlier + "; keep one");
            }
            String word = key.matches("[\\p{L}\\p{N}_]{1,40}") ? key : quote(key);
            String path = depth <= 1 && !parent.isEmpty() ? parent + "." + word : parent.isEmpty() ? word : parent;
            entries.put(key, node(events.next(), path, depth + 1).movedTo(place(event, path)));
        }
        return entries;
    }

    private String place(Event event, String key) {
        return InputException.place(file, line(event)) + (key.isEmpty() ? "" : ": " + key);
    }

    private static int line(Event event) {
        return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }

    private static InputException syntaxError(String file, String text, MarkedYamlEngineException e) {
        int line = e.getProblemMark().map(Mark::getLine).orElse(0);
        int opened = e.getContextMark().map(Mark::getLine).orElse(line);
        String source = text.lines().skip(line).findFirst().orElse("");
        String advice = source.contains("\t")
                ? "indent with spaces, not tabs"
                : "check the indentation and the brackets, and put quotes round a formula that YAML mistakes";
        return InputException.at(
                file,
                line + 1,
                "not valid YAML: " + e.getProblem() + (source.isBlank() ? "" : ", in " + quote(source.strip()))
                        + (opened < line ? " (this part begins on line " + (opened + 1) + ")" : "") + "; " + advice);
    }
}
