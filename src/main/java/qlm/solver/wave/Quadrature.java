package qlm.solver.wave;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.math.AitkenExtrapolation;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Resolution;
import qlm.solver.spectral.GaussLegendre;

/**
 * ∫ χ₁ f χ₂ by Gauss's rule, on cells that end wherever a piece of either function or of f does.
 *
 * <p>The pieces resolve χ, so a cell is halved only where f demands it. Towards a wall or a pole the cells shrink by
 * octaves, and {@link AitkenExtrapolation} sums them. {@link Divergence} is asked first whether the integral exists.
 */
final class Quadrature {
    /** A cell is fine enough once the unresolved part of its integrand is under this share of the whole size. */
    private static final double RESOLVED = 1e-13;

    /** The rule has twice the order of the polynomial, and so errs by less than this share of the unresolved part. */
    private static final double ERROR_SHARE = 0.1;

    /** Enough for the million nodes of the highest state. */
    private static final int MAX_CELLS = 1 << 21;

    private static final int MAX_HALVINGS = 60;
    private static final int MAX_OCTAVES = 300;

    /** So many cells may be halved for structure that their nodes do not show. After that it counts as error. */
    private static final int MAX_BLIND_HALVINGS = 2000;

    /** An edge of a piece this near to a break of f, relative to its position, gives way to the break. */
    private static final double SAME_EDGE = 0x1p-46;

    /** The stretch from {@code base + from} to {@code base + to}, in either direction, within one piece of each. */
    private record Cell(EigenfunctionPiece a, EigenfunctionPiece b, double base, double from, double to) {
        Cell part(double newFrom, double newTo) {
            return new Cell(a, b, base, newFrom, newTo);
        }
    }

    private final Eigenfunction a;
    private final Eigenfunction b;
    private final @Nullable LocalOperator f;
    private final boolean ofSlopes;
    private final @Nullable Resolution resolution;
    private final double[] offsets = new double[NODES];
    private final double[] values = new double[NODES];
    private final double[] errors = new double[NODES];
    private final double[] ofA = new double[NODES];
    private final double[] ofB = new double[NODES];
    private final double[] integrand = new double[NODES];
    private int cells;
    private int blindHalvings;
    private double allowed;

    /** Of the cell that was last sampled: how much of its integrand is not resolved, beyond the noise of f. */
    private double unresolved;

    /** And how much of it may lie between the nodes. */
    private double unseen;

    private Quadrature(Eigenfunction a, @Nullable LocalOperator f, Eigenfunction b, boolean ofSlopes) {
        this.a = a;
        this.b = b;
        this.f = f;
        this.ofSlopes = ofSlopes;
        this.resolution = f == null ? null : new Resolution(f.breakpoints());
        Arrays.fill(values, 1);
    }

    static Integral norm(Eigenfunction chi) {
        return new Quadrature(chi, null, chi, false).integrate();
    }

    /** ∫χ'². */
    static Integral squaredSlope(Eigenfunction chi) {
        String fault = Divergence.ofSquaredSlope(chi);
        return fault != null ? Integral.failed(fault) : new Quadrature(chi, null, chi, true).integrate();
    }

    static Integral between(Eigenfunction a, LocalOperator f, Eigenfunction b) {
        String fault =
                f.cover(a) && f.cover(b) ? Divergence.atPoles(a, f, b) : "the formula has too many jumps or kinks";
        Integral outside = fault != null ? Integral.failed(fault) : Divergence.inTails(a, f, b);
        return outside.fault() != null
                ? outside
                : new Quadrature(a, f, b, false).integrate().plus(outside);
    }

    /** A first pass finds the whole size, against which the second judges the cells that are in doubt. */
    private Integral integrate() {
        return integrate(cover(), false);
    }

    private Integral integrate(List<Cell> cover, boolean inSight) {
        Integral sum = Integral.ZERO;
        double size = 0;
        List<Cell> doubtful = new ArrayList<>();
        double hidden = 0;
        for (Cell cell : cover) {
            Integral plain = sample(cell);
            size += plain.size();
            hidden += unseen;
            if (unresolved <= RESOLVED * plain.size() || plain.fault() != null) {
                sum = sum.plus(plain);
            } else {
                doubtful.add(cell);
            }
        }
        if (hidden > size && !inSight) {
            return integrate(withAllInSight(cover), true);
        }
        allowed = RESOLVED * size;
        for (int i = 0; i < doubtful.size() && sum.fault() == null; i++) {
            Cell cell = doubtful.get(i);
            sum = sum.plus(cell.from() == 0 && isSingular(cell.base()) ? graded(cell) : refined(cell, 0));
        }
        return sum;
    }

    /** Halves the cell in which most may hide, until the nodes have shown about all of the integral's size. */
    private List<Cell> withAllInSight(List<Cell> cover) {
        record Seen(Cell cell, double size, double unseen) {}
        PriorityQueue<Seen> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Seen::unseen).reversed());
        double size = 0;
        List<Cell> added = cover;
        while (true) {
            for (Cell cell : added) {
                Integral plain = sample(cell);
                if (plain.fault() != null) {
                    return cover;
                }
                size += plain.size();
                queue.add(new Seen(cell, plain.size(), unseen));
            }
            if (queue.isEmpty() || !(queue.element().unseen() > size) || ++blindHalvings > MAX_BLIND_HALVINGS / 2) {
                return added == cover ? cover : queue.stream().map(Seen::cell).toList();
            }
            Seen worst = queue.remove();
            double middle = (worst.cell().from() + worst.cell().to()) / 2;
            size = Math.max(0, size - worst.size());
            added = List.of(
                    worst.cell().part(worst.cell().from(), middle),
                    worst.cell().part(middle, worst.cell().to()));
        }
    }

    private List<Cell> cover() {
        double[] edges = edges();
        List<Cell> cover = new ArrayList<>();
        for (int i = 0; i + 1 < edges.length; i++) {
            double middle = edges[i] + (edges[i + 1] - edges[i]) / 2;
            EigenfunctionPiece inA = a.pieceAt(middle);
            EigenfunctionPiece inB = b.pieceAt(middle);
            if (inA != null && inB != null && edges[i] < edges[i + 1]) {
                cover(inA, inB, edges[i], edges[i + 1], cover);
            }
        }
        return cover;
    }

    /** Cuts one stretch into cells. One that touches a singular place has its base there, and runs away from it. */
    private void cover(EigenfunctionPiece inA, EigenfunctionPiece inB, double low, double high, List<Cell> cover) {
        double widest = Math.min(cellWidth(inA), cellWidth(inB)) * 1.01;
        widest = isSingular(low) && isSingular(high) ? Math.min(widest, 0.51 * (high - low)) : widest;
        for (double x = low; x < high; ) {
            double width = Math.min(widest, high - x);
            double next = width < high - x ? Math.max(Math.nextUp(x), x + Math.min(width, (high - x) / 2)) : high;
            cover.add(
                    next == high && isSingular(high)
                            ? new Cell(inA, inB, high, 0, x - high)
                            : new Cell(inA, inB, x, 0, next - x));
            x = next;
        }
    }

    private static double cellWidth(EigenfunctionPiece piece) {
        int cells = piece.shape().cells();
        return cells == 1 ? Double.POSITIVE_INFINITY : Math.abs(piece.width()) / cells;
    }

    private double[] edges() {
        double[] breaks = f == null
                ? new double[0]
                : f.breakpoints().list().stream()
                        .mapToDouble(Breakpoint::position)
                        .toArray();
        DoubleStream.Builder edges = DoubleStream.builder();
        Arrays.stream(breaks).forEach(edges);
        for (Eigenfunction chi : a == b ? List.of(a) : List.of(a, b)) {
            for (EigenfunctionPiece piece : chi.pieces) {
                edges.add(snapped(piece.low(), breaks)).add(snapped(piece.high(), breaks));
            }
        }
        return edges.build().sorted().toArray();
    }

    private static double snapped(double edge, double[] breaks) {
        double reach = SAME_EDGE * Math.abs(edge);
        int found = Arrays.binarySearch(breaks, edge - reach);
        int next = found >= 0 ? found : -found - 1;
        return next < breaks.length && breaks[next] <= edge + reach ? breaks[next] : edge;
    }

    private boolean isSingular(double place) {
        return place == a.problem.from()
                || place == a.problem.to()
                || (f != null && f.breakpoints().isPole(place));
    }

    private Integral refined(Cell cell, int halvings) {
        Integral plain = sample(cell);
        if (unresolved <= Math.max(allowed, RESOLVED * plain.size()) || plain.fault() != null) {
            return plain;
        }
        boolean unseenAlone = unresolved == unseen;
        if (halvings == MAX_HALVINGS || cells > MAX_CELLS || (unseenAlone && ++blindHalvings > MAX_BLIND_HALVINGS)) {
            return plain.plus(Integral.of(0, unresolved));
        }
        double middle = (cell.from() + cell.to()) / 2;
        return refined(cell.part(cell.from(), middle), halvings + 1)
                .plus(refined(cell.part(middle, cell.to()), halvings + 1));
    }

    /** Noise grows towards a pole that is known only to a rounding, so the steadiest total on the way is kept. */
    private Integral graded(Cell cell) {
        AitkenExtrapolation series = new AitkenExtrapolation();
        Integral octaves = Integral.ZERO;
        Integral best = Integral.of(0, Double.POSITIVE_INFINITY);
        double distance = cell.to();
        for (int k = 0; k < MAX_OCTAVES; k++, distance /= 2) {
            if (k > 0 && hidesStructure(cell.part(0, distance))) {
                best = Integral.of(0, Double.POSITIVE_INFINITY);
            } else if (series.error() <= allowed) {
                break;
            }
            Integral octave = refined(cell.part(distance / 2, distance), 0);
            if (octave.fault() != null) {
                return Double.isFinite(best.error()) ? best : octave;
            }
            series.add(octave.value());
            octaves = octaves.plus(octave);
            Integral total = octaves.plus(Integral.of(series.rest(), series.error()));
            best = total.error() < best.error() ? total : best;
            if (Double.isFinite(best.error()) && Math.abs(distance) < SAME_EDGE * Math.abs(cell.base())) {
                break;
            }
        }
        return best;
    }

    /** Whether f may do something new nearer to the singular place, where the series of octaves would not see it. */
    private boolean hidesStructure(Cell cell) {
        Integral plain = sample(cell);
        return plain.fault() == null && unseen > allowed && unseen > RESOLVED * plain.size();
    }

    /** Gauss's rule on one cell. Sets {@link #unresolved}. */
    private Integral sample(Cell cell) {
        cells++;
        for (int j = 0; j < NODES; j++) {
            offsets[j] = Math.fma(cell.to() - cell.from(), GaussLegendre.PLACES[j], cell.from());
        }
        if (f != null) {
            f.fill(cell.base(), offsets, values, errors);
        }
        fill(cell.a(), cell, ofA);
        if (a != b) {
            fill(cell.b(), cell, ofB);
        }
        double size = 0;
        double noise = 0;
        double largest = 0;
        for (int j = 0; j < NODES; j++) {
            double density = ofA[j] * (a == b ? ofA[j] : ofB[j]);
            integrand[j] = density == 0 ? 0 : density * values[j];
            if (!Double.isFinite(integrand[j])) {
                return Integral.failed("the formula is not a finite number at " + a.problem.coordinate() + " = "
                        + Decimals.text(cell.base() + offsets[j], 6));
            }
            size += GaussLegendre.WEIGHTS[j] * Math.abs(integrand[j]);
            noise += density == 0 ? 0 : GaussLegendre.WEIGHTS[j] * Math.abs(density) * errors[j];
            largest = Math.max(largest, Math.abs(density));
        }
        double width = Math.abs(cell.to() - cell.from());
        boolean smooth =
                !(cell.a().shape() instanceof PanelShape.Power || cell.b().shape() instanceof PanelShape.Power);
        double tail = GaussLegendre.tail(integrand, 0);
        tail = smooth && largest * GaussLegendre.tail(values, 0) < tail
                ? largest * GaussLegendre.tail(values, 0)
                : tail;
        double negligible = Math.max(Math.max(allowed / width, RESOLVED * size) / 8, noise) / largest;
        double low = cell.base() + Math.min(cell.from(), cell.to());
        double high = cell.base() + Math.max(cell.from(), cell.to());
        unseen = resolution == null || largest == 0 || high - low < SAME_EDGE * Math.abs(low)
                ? 0
                : width * largest * resolution.unseen(low, high, negligible);
        unseen = unseen <= width * noise ? 0 : unseen;
        unresolved = Math.max(unseen, width * Math.max(0, tail - 2 * NODES * noise));
        return new Integral(
                width * GaussLegendre.mean(integrand, 0), width * size, width * (noise + ERROR_SHARE * tail), 0, null);
    }

    private void fill(EigenfunctionPiece piece, Cell cell, double[] factors) {
        if (ofSlopes) {
            Arrays.setAll(factors, j -> piece.slope(cell.base(), offsets[j]));
        } else {
            piece.values(cell.base(), cell.from(), cell.to(), offsets, factors);
        }
    }
}
