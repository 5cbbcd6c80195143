package qlm.solver.domain;

import java.util.Arrays;
import qlm.potential.proof.Bisection;
import qlm.potential.proof.Breakpoint;

/** A growing set of places strictly inside an interval, at which the {@link PotentialProfile} has values of U. */
final class SampleGrid {
    /** Around 0 the ladder of distances runs from the inverse of this to this. */
    private static final double FARTHEST = Bisection.FARTHEST;

    /** From 2⁻⁴⁰ to 2⁴⁰, which is 1e-12 to 1e12, it has four rungs an octave. */
    private static final double DENSE = 0x1p40;

    private static final double QUARTER_OCTAVE = Math.sqrt(Math.sqrt(2));
    private static final double SPARSE_RATIO = 4;

    /** The rungs avoid round numbers, where formulas tend to have their 0/0. */
    private static final double FIRST_RUNG = 1.0371 / FARTHEST;

    private static final double[] RUNGS = rungs();

    /** A breakpoint away from 0 is passed at this share of its position: 64 units in the last place. */
    private static final double RESOLUTION = 0x1p-46;

    private static final int EVEN_CELLS = 32;

    private final double from;
    private final double to;
    private double[] places = new double[1024];
    private int size;
    private int sorted;

    SampleGrid(double from, double to) {
        this.from = from;
        this.to = to;
    }

    /** Adds places that crowd geometrically towards 0 and towards the finite ends. */
    void addLadders() {
        if (from <= 0 && to >= 0) {
            addRungs(0, 0, FARTHEST);
        }
        double reach = to - from;
        for (double end : new double[] {from, to}) {
            if (Double.isFinite(end) && end != 0) {
                addRungs(end, Math.abs(end) / DENSE, from <= 0 && to >= 0 ? Math.abs(end) : reach);
            }
        }
        if (Double.isFinite(reach)) {
            subdivide(from + reach / (Math.E * EVEN_CELLS), to, EVEN_CELLS);
        }
    }

    private static double[] rungs() {
        double[] rungs = new double[512];
        int count = 0;
        for (double d = FIRST_RUNG; d < FARTHEST; d *= d > 1 / DENSE && d < DENSE ? QUARTER_OCTAVE : SPARSE_RATIO) {
            rungs[count++] = d;
        }
        return Arrays.copyOf(rungs, count);
    }

    private void addRungs(double centre, double least, double most) {
        for (int i = RUNGS.length - 1; i >= 0 && centre > from; i--) {
            if (RUNGS[i] >= least && RUNGS[i] <= most) {
                add(centre - RUNGS[i]);
            }
        }
        for (int i = 0; i < RUNGS.length && centre < to; i++) {
            if (RUNGS[i] >= least && RUNGS[i] <= most) {
                add(centre + RUNGS[i]);
            }
        }
    }

    /** Adds a place on each side of a jump, and places that crowd towards a pole out to where those around 0 are as dense. */
    void surround(Breakpoint breakpoint) {
        double centre = breakpoint.position();

        if (centre != 0) {
            add(centre - Math.abs(centre) * RESOLUTION);
            add(centre + Math.abs(centre) * RESOLUTION);
        }
        if (centre != 0 && breakpoint.isPole()) {
            ladder(centre, Math.abs(centre) / 0x1.1p36, 2);
        }
    }

    private void ladder(double centre, double least, double ratio) {
        double distance = least;
        for (; distance < Math.abs(centre) / 2; distance *= ratio) {
            add(centre + distance);
        }
        while (distance > least) {
            distance /= ratio;
            add(centre - distance);
        }
    }

    /** Adds the places that cut a stretch into equal cells. */
    private void subdivide(double start, double end, int cells) {
        for (int i = 1; i < cells; i++) {
            add(start + (end - start) * i / cells);
        }
    }

    void add(double place) {
        if (place > from && place < to) {
            if (size == places.length) {
                places = Arrays.copyOf(places, 2 * size);
            }
            places[size++] = place;
        }
    }

    /** The places so far, in rising order and each once. */
    double[] places() {
        if (sorted < size) {
            double[] added = Arrays.copyOfRange(places, sorted, size);
            Arrays.sort(added);
            for (int old = sorted - 1, fresh = added.length - 1, at = size - 1; fresh >= 0; at--) {
                places[at] = old >= 0 && places[old] > added[fresh] ? places[old--] : added[fresh--];
            }
            sorted = 1;
            for (int i = 1; i < size; i++) {
                if (places[i] != places[sorted - 1]) {
                    places[sorted++] = places[i];
                }
            }
            size = sorted;
        }
        return Arrays.copyOf(places, size);
    }
}
