package qlm.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** Deals cases from each kind in turn, by its share, and from each of a kind's families in turn. */
final class RandomCases {
    private RandomCases() {}

    /** The same seed gives the same cases, and a longer list starts with the shorter one. */
    static List<Case> draw(long seed, int count) {
        List<Kind> round = Arrays.stream(Kind.values())
                .flatMap(kind -> Collections.nCopies(kind.share(), kind).stream())
                .toList();
        Map<Kind, List<Family>> queues = new EnumMap<>(Kind.class);
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            List<Family> queue =
                    queues.computeIfAbsent(round.get(i % round.size()), k -> new ArrayList<>(Family.of(k)));
            cases.add(queue.get(0).draw(new Random(seeds.nextLong())));
            Collections.rotate(queue, -1);
        }
        return cases;
    }
}
