package qlm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the README and under docs/, for tests to run as they are printed. */
public final class Manual {
    private Manual() {}

    /** A page's fenced blocks in one language; there must be some. */
    public static List<String> blocks(String page, String language) throws IOException {
        List<String> blocks = Pattern.compile("^```" + language + "\\R(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL)
                .matcher(Files.readString(Path.of(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).as("the %s blocks of %s", language, page).isNotEmpty();
        return blocks;
    }

    /** Saves the class of that name from the page on the library, and returns its file. */
    public static Path saveExample(String name, Path folder) throws IOException {
        String source = blocks("docs/library.md", "java").stream()
                .filter(block -> block.contains("class " + name + " "))
                .findFirst()
                .orElseThrow();
        return Files.writeString(Files.createDirectories(folder).resolve(name + ".java"), source);
    }
}
