package qlm.accuracy;

import java.util.Locale;

/** The kinds of difficulty. Each has a file of families, named by its label. */
enum Kind {
    SMOOTH(2),
    SINGULAR(5),
    THRESHOLD(5),
    WELLS(4),
    KINKS(3),
    SCALE(3),
    WALLS(2),
    INVALID(1);

    private final int share;

    Kind(int share) {
        this.share = share;
    }

    /** How many of each round of random cases are of this kind. */
    int share() {
        return share;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
