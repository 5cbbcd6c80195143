package qlm.potential;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import qlm.Internal;

/** An entry of the catalogue, which is the resource {@code catalogue.txt}: a formula, with defaults for its names. */
@Internal
public record NamedPotential(String name, String formula, Map<String, Double> defaults, String description) {
    private static final List<NamedPotential> CATALOGUE = load();

    public static List<NamedPotential> catalogue() {
        return CATALOGUE;
    }

    /** Finds an entry by its name, in any letter case, with hyphens, underscores or spaces between the words. */
    public static Optional<NamedPotential> find(String name) {
        String wanted = name.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
        for (NamedPotential entry : CATALOGUE) {
            if (entry.name.equals(wanted)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private static List<NamedPotential> load() {
        List<NamedPotential> entries = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(NamedPotential.class.getResourceAsStream("catalogue.txt"))) {
            for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    entries.add(parse(line.split(";", -1)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(entries);
    }

    private static NamedPotential parse(String[] fields) {
        Map<String, Double> defaults = new LinkedHashMap<>();
        for (String assignment : fields[2].split(",", -1)) {
            String[] sides = assignment.split("=", -1);
            defaults.put(sides[0].strip(), Double.valueOf(sides[1]));
        }
        return new NamedPotential(
                fields[0].strip(), fields[1].strip(), Collections.unmodifiableMap(defaults), fields[3].strip());
    }
}
