package qlm.potential.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import qlm.potential.FormulaException;
import qlm.potential.syntax.Lexer.Token;

/**
 * Reads the definitions that one formula needs, each once and after those that it uses. The search keeps its own stack,
 * so that a chain of any length ends in a message.
 */
final class Definitions {
    /** A longer circle is shown by its start. */
    private static final int LONGEST_CIRCLE_SHOWN = 8;

    final Scope scope;
    final TreeLimits limits = new TreeLimits();
    private final Map<String, ParsedText> read = new HashMap<>();

    private record Pending(String name, Parser parser, Iterator<Token> uses) {}

    Definitions(Scope scope) {
        this.scope = scope;
    }

    /** The names of the definitions that have been needed so far. */
    Set<String> needed() {
        return read.keySet();
    }

    ParsedText get(String name) {
        Deque<Pending> path = new ArrayDeque<>();
        Set<String> begun = new HashSet<>(Set.of(name));
        if (!read.containsKey(name)) {
            path.add(begin(name));
        }
        while (!path.isEmpty()) {
            Pending last = path.getLast();
            if (!last.uses().hasNext()) {
                read.put(last.name(), last.parser().definition());
                path.removeLast();
                continue;
            }
            Token use = last.uses().next();
            if (!read.containsKey(use.text())) {
                if (!begun.add(use.text())) {
                    throw circle(path, use);
                }
                path.add(begin(use.text()));
            }
        }
        return Objects.requireNonNull(read.get(name));
    }

    private Pending begin(String name) {
        Parser parser = new Parser(
                new FormulaText(Objects.requireNonNull(scope.definitions().get(name)), name), this);
        return new Pending(name, parser, parser.definedNames().iterator());
    }

    private static FormulaException circle(Deque<Pending> path, Token use) {
        List<String> names = path.stream().map(Pending::name).toList();
        List<String> shown = new ArrayList<>(names.subList(names.indexOf(use.text()), names.size()));
        if (shown.size() > LONGEST_CIRCLE_SHOWN) {
            shown.subList(LONGEST_CIRCLE_SHOWN, shown.size()).clear();
            shown.add("...");
        }
        shown.add(use.text());
        String reason = "the definitions go round in a circle: " + String.join(" -> ", shown);
        return path.getLast().parser().error(reason, use);
    }
}
