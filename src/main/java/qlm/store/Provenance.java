package qlm.store;

import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import qlm.Version;

/**
 * Where a chunk's rows come from.
 *
 * @param version the release that solved them; the oldest, if some were copied
 * @param copied how many of its states were copied from another run
 */
public record Provenance(String version, long copied) {
    /** Its parts do not name their version. */
    static final String FIRST_RELEASE = "0.1.0";

    /** What is wrong with the rows that {@link #isDoubtful} speaks of, to follow "solved by". */
    public static final String DOUBT =
            "qlm " + FIRST_RELEASE + ", which could miss a narrow or distant well and still mark a level ok";

    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /** Orders versions from the oldest on. */
    public static final Comparator<String> BY_AGE = Comparator.comparing(Provenance::numbers, Arrays::compare);

    /** That of rows which were all solved just now. */
    public static Provenance fresh() {
        return new Provenance(Version.current(), 0);
    }

    /** Whether the rows come from a release with a known fault. A resume keeps such rows, but they are never copied. */
    public boolean isDoubtful() {
        return version.equals(FIRST_RELEASE);
    }

    private static int[] numbers(String version) {
        return NUMBER.matcher(version)
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
    }
}
