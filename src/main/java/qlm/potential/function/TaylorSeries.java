package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import qlm.math.ExtendedDouble;

/** Power series as their coefficients, lowest first, and tables that are made by continuing them along the axis. */
final class TaylorSeries {
    /** The width of a table's pieces. */
    static final double STRIDE = 0.25;

    /** Enough for 24 digits, one stride from a point that is four strides from a singularity. */
    private static final int TERMS = 40;

    /** A table leaves out the terms that are below this share of the largest. */
    private static final double NEGLIGIBLE = 0x1p-62;

    private TaylorSeries() {}

    /** A differential equation, as the recurrence of its solution that has this slope at u. */
    @FunctionalInterface
    interface Continuation {
        Elementary.Recurrence from(ExtendedDouble u, ExtendedDouble slope);
    }

    static ExtendedDouble[] of(ExtendedDouble first, int count, Elementary.Recurrence recurrence) {
        ExtendedDouble[] c = new ExtendedDouble[count];
        c[0] = first;
        for (int k = 1; k < count; k++) {
            c[k] = recurrence.next(c, k);
        }
        return c;
    }

    /** Coefficient k of the product of two series. */
    static ExtendedDouble product(ExtendedDouble[] a, ExtendedDouble[] b, int k) {
        ExtendedDouble sum = ZERO;
        for (int j = 0; j <= k; j++) {
            sum = sum.plus(a[j].times(b[k - j]));
        }
        return sum;
    }

    /** The first coefficients of a polynomial about another point. */
    static ExtendedDouble[] shifted(ExtendedDouble[] terms, ExtendedDouble to, int count) {
        ExtendedDouble[] c = terms.clone();
        for (int k = 0; k < count && !to.isZero(); k++) {
            for (int j = c.length - 2; j >= k; j--) {
                c[j] = c[j].plus(c[j + 1].times(to));
            }
        }
        return Arrays.copyOf(c, count);
    }

    /** The series of a solution at each stride from one end to the other, listed from left to right. */
    static List<ExtendedDouble[]> march(
            double from, double to, ExtendedDouble value, ExtendedDouble slope, Continuation equation) {
        List<ExtendedDouble[]> rows = new ArrayList<>();
        double step = Math.copySign(STRIDE, to - from);
        ExtendedDouble[] start = {value, slope};
        for (int i = 0; i <= (to - from) / step; i++) {
            ExtendedDouble[] row =
                    of(bare(start[0]), TERMS, equation.from(ExtendedDouble.of(from + i * step), bare(start[1])));
            rows.add(step > 0 ? i : 0, row);
            start = shifted(row, ExtendedDouble.of(step), 2);
        }
        return rows;
    }

    /** An error bound that is carried along grows far faster than the error does. */
    private static ExtendedDouble bare(ExtendedDouble u) {
        return ExtendedDouble.of(u.high(), u.low(), 0, u.exponent());
    }

    /** The function that has these series at each stride from {@code start} on. */
    static PiecewisePolynomial table(double start, List<ExtendedDouble[]> rows) {
        double[] knots = new double[rows.size() + 1];
        Arrays.setAll(knots, i -> start + i * STRIDE);
        return new PiecewisePolynomial(
                knots, rows.stream().map(row -> rounded(row, STRIDE)).toArray(double[][]::new));
    }

    /** The series as a polynomial about 0. */
    static PiecewisePolynomial polynomial(ExtendedDouble[] terms) {
        double[] rounded =
                Arrays.stream(terms).mapToDouble(ExtendedDouble::value).toArray();
        return new PiecewisePolynomial(new double[] {0, 1}, new double[][] {rounded});
    }

    private static double[] rounded(ExtendedDouble[] row, double reach) {
        double[] terms = new double[row.length];
        double largest = 0;
        double power = 1;
        int kept = 1;
        for (int k = 0; k < row.length; k++, power *= reach) {
            terms[k] = row[k].value();
            largest = Math.max(largest, Math.abs(terms[k]) * power);
            kept = Math.abs(terms[k]) * power > NEGLIGIBLE * largest ? k + 1 : kept;
        }
        return Arrays.copyOf(terms, kept);
    }

    /** The series at u of a formula; its coefficients are not finite unless the formula is analytic there. */
    static ExtendedDouble[] ofFormula(UnaryOperator<Term> formula, ExtendedDouble u, int count) {
        return ((SeriesTerm) formula.apply(new SeriesTerm(of(u, count, (c, k) -> k == 1 ? ONE : ZERO)))).terms;
    }

    private static final class SeriesTerm implements Term {
        private final ExtendedDouble[] terms;

        SeriesTerm(ExtendedDouble[] terms) {
            this.terms = terms;
        }

        /** A series of this length, in which each coefficient may use those before it. */
        private SeriesTerm like(Elementary.Recurrence each) {
            ExtendedDouble[] c = new ExtendedDouble[terms.length];
            Arrays.fill(c, ZERO);
            Arrays.setAll(c, k -> each.next(c, k));
            return new SeriesTerm(c);
        }

        @Override
        public Term constant(double value) {
            return like((c, k) -> k == 0 ? ExtendedDouble.of(value) : ZERO);
        }

        @Override
        public Term combine(BinaryOperation operation, Term right) {
            ExtendedDouble[] other = ((SeriesTerm) right).terms;
            return like((c, k) -> switch (operation) {
                case ADD -> terms[k].plus(other[k]);
                case SUBTRACT -> terms[k].minus(other[k]);
                case MULTIPLY -> product(terms, other, k);
                case DIVIDE -> terms[k].minus(product(c, other, k)).over(other[0]);
                default -> throw NumberTerms.notArithmetic(operation);
            });
        }

        @Override
        public Term call(Elementary function) {
            ExtendedDouble[] outer = function.taylor(terms[0], terms.length);
            if (outer == null) {
                return undefined();
            }
            ExtendedDouble[] change = like((c, k) -> k == 0 ? ZERO : terms[k]).terms;
            SeriesTerm sum = like((c, k) -> ZERO);
            for (int j = outer.length - 1; j >= 0; j--) {
                ExtendedDouble term = outer[j];
                ExtendedDouble[] inner = sum.terms;
                sum = like((c, k) -> k == 0 ? term : product(inner, change, k));
            }
            return sum;
        }

        @Override
        public Term ifNegative(Term then, Term otherwise) {
            return !terms[0].hasSign() ? undefined() : terms[0].high() < 0 ? then : otherwise;
        }

        /** A table's pieces stand for a function in value alone. */
        @Override
        public Term curve(PiecewisePolynomial curve) {
            return undefined();
        }

        private Term undefined() {
            return like((c, k) -> ExtendedDouble.UNDEFINED);
        }
    }
}
