package qlm.sweep.bound;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The energies of one point's states, for {@code level(N, L)} in a derived column. */
final class PointLevels {
    static final PointLevels NONE = new PointLevels(List.of());

    private record Key(int l, int n) {}

    private final Map<Key, Double> energies = new HashMap<>();

    PointLevels(List<StateRow> rows) {
        rows.forEach(row -> energies.put(new Key(row.l(), row.n()), row.energy()));
    }

    /** NaN if the job has no such state, or it has no energy. */
    double energy(double n, double l) {
        return n == (int) n && l == (int) l ? energies.getOrDefault(new Key((int) l, (int) n), Double.NaN) : Double.NaN;
    }
}
