package qlm.solver.continuation;

/** The backward differences of a state's ε along a path. They say how far it can be extrapolated. */
final class EnergyExtrapolator {
    static final int DEPTH = 5;

    /** A difference under this share of ε is rounding, and no sign of a bend. */
    private static final double NOISE = 1e-12;

    private final double[] differences = new double[DEPTH];
    private int known;

    void clear() {
        known = 0;
    }

    void add(double epsilon) {
        double carried = epsilon;
        known = Math.min(known + 1, DEPTH);
        for (int k = 0; k < known; k++) {
            double next = carried - differences[k];
            differences[k] = carried;
            carried = next;
        }
    }

    /** How many values to extrapolate from: as many as keep the differences falling. */
    int order() {
        double noise = NOISE * Math.abs(differences[0]);
        int used = Math.min(known, 2);
        while (used < known && Math.abs(differences[used]) < Math.abs(differences[1]) / (1 << used) + noise) {
            used++;
        }
        return used == 2 && known > 2 ? 1 : used;
    }

    /** The next ε, from this many values. */
    double predict(int used) {
        double sum = 0;
        for (int k = used - 1; k >= 0; k--) {
            sum += differences[k];
        }
        return sum;
    }

    /** The next ε if the trend is long and smooth enough to beat a WKB guess, else NaN. */
    double guess() {
        return order() >= 3 ? predict(order()) : Double.NaN;
    }
}
