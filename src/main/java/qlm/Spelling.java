package qlm;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant, for error messages. */
@Internal
public final class Spelling {
    /** Longer than any word of ours; it bounds the quadratic work below. */
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** The known word fewest slips away, letter case aside, if up to about a third of its letters are wrong. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        Optional<String> best = Optional.empty();
        int fewest = Integer.MAX_VALUE;
        for (String word : known) {
            int slips = slips(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT));
            if (slips < fewest && slips <= (Math.max(typed.length(), word.length()) + 1) / 3) {
                best = Optional.of(word);
                fewest = slips;
            }
        }
        return best;
    }

    /** The text {@code " (did you mean 'word'?)"}, or nothing if no word is near. */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> " (did you mean '" + word + "'?)")
                .orElse("");
    }

    /** The edit distance in which swapping two neighbours counts as one slip. */
    private static int slips(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replaced = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replaced, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
