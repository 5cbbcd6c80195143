package qlm.potential.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import qlm.math.ArrayMath;

/** The arithmetic and the spare arrays with which functions are applied to arrays. It serves one thread. */
public final class ArrayWorkspace {
    private final ArrayMath math;
    private final int capacity;
    private final double[] scratch;
    private final Pool arrays;
    private final Pool constants = new Pool(ArrayMath.BLOCK);
    private int count;

    /** For arrays of up to {@code capacity} numbers, which is more than one block. */
    public ArrayWorkspace(ArrayMath math, int capacity) {
        this.math = math;
        this.capacity = capacity;
        this.scratch = new double[capacity];
        this.arrays = new Pool(capacity);
    }

    ArrayMath math() {
        return math;
    }

    /** An array whose contents last until the next function is applied. */
    public double[] scratch() {
        return scratch;
    }

    void apply(Computed function, double[] x, double[] out, int size) {
        int arraysTaken = arrays.taken;
        int constantsTaken = constants.taken;
        count = size;
        double[] result = valuesOf(function.value(new ArrayTerm(x)));
        if (result.length == capacity) {
            System.arraycopy(result, 0, out, 0, size);
        } else {
            Arrays.fill(out, 0, size, result[0]);
        }
        arrays.taken = arraysTaken;
        constants.taken = constantsTaken;
    }

    private static double[] valuesOf(Term term) {
        return ((ArrayTerm) term).values;
    }

    /** A stack of arrays, which grows to what the deepest formula needs. */
    private static final class Pool {
        private final List<double[]> made = new ArrayList<>();
        private final int length;
        private int taken;

        Pool(int length) {
            this.length = length;
        }

        double[] take() {
            if (taken == made.size()) {
                made.add(new double[length]);
            }
            return made.get(taken++);
        }
    }

    private final class ArrayTerm implements Term {
        private final double[] values;

        ArrayTerm(double[] values) {
            this.values = values;
        }

        @Override
        public Term constant(double value) {
            double[] block = constants.take();
            Arrays.fill(block, value);
            return new ArrayTerm(block);
        }

        @Override
        public Term combine(BinaryOperation operation, Term right) {
            double[] out = arrays.take();
            switch (operation) {
                case ADD -> math.add(values, valuesOf(right), out, count);
                case SUBTRACT -> math.subtract(values, valuesOf(right), out, count);
                case MULTIPLY -> math.multiply(values, valuesOf(right), out, count);
                case DIVIDE -> math.divide(values, valuesOf(right), out, count);
                default -> throw NumberTerms.notArithmetic(operation);
            }
            return new ArrayTerm(out);
        }

        @Override
        public Term call(Elementary function) {
            double[] out = arrays.take();
            function.apply(ArrayWorkspace.this, values, out, count);
            return new ArrayTerm(out);
        }

        @Override
        public Term ifNegative(Term then, Term otherwise) {
            double[] out = arrays.take();
            math.choose(values, valuesOf(then), valuesOf(otherwise), out, count);
            return new ArrayTerm(out);
        }

        @Override
        public Term curve(PiecewisePolynomial curve) {
            double[] out = arrays.take();
            curve.values(math, values, out, count);
            return new ArrayTerm(out);
        }

        @Override
        public Term split(double limit, UnaryOperator<Term> below, UnaryOperator<Term> above) {
            int same = 0;
            while (same < count && (values[0] < limit ? values[same] < limit : values[same] >= limit)) {
                same++;
            }
            return same < count
                    ? Term.super.split(limit, below, above)
                    : (values[0] < limit ? below : above).apply(this);
        }
    }
}
