package qlm.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.core.DD;

/** Keeps reference answers in a text file: a line holds a case's command, a tab, and the answer. */
final class ReferenceCache {
    private final Path file;
    private final Map<String, Reference> answers = new HashMap<>();

    ReferenceCache(Path file) throws IOException {
        this.file = file;
        Files.createDirectories(file.toAbsolutePath().getParent());
        if (Files.exists(file)) {
            for (String line : Files.readAllLines(file)) {
                String[] parts = line.split("\t", 2);
                answers.put(parts[0], decode(parts[1]));
            }
        }
    }

    Reference answer(Case request) {
        return answers.computeIfAbsent(request.command(), command -> save(command, ReferenceMethod.answer(request)));
    }

    private Reference save(String command, Reference answer) {
        try {
            String line = command + "\t" + encode(answer) + "\n";
            Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String encode(Reference answer) {
        if (answer instanceof Reference.Bound bound) {
            return "bound " + bound.energy().hi() + " " + bound.energy().lo() + " " + bound.kinetic();
        }
        return answer instanceof Reference.Absent absent ? "absent " + absent.boundStates() : "invalid";
    }

    private static Reference decode(String text) {
        String[] words = text.split(" ", -1);
        return switch (words[0]) {
            case "bound" ->
                new Reference.Bound(
                        DD.ofSum(Double.parseDouble(words[1]), Double.parseDouble(words[2])),
                        Double.parseDouble(words[3]));
            case "absent" -> new Reference.Absent(Integer.parseInt(words[1]));
            case "invalid" -> new Reference.Invalid();
            default -> throw new IllegalArgumentException("not a cached answer: " + text);
        };
    }
}
