package qlm.accuracy;

import org.apache.commons.numbers.core.DD;

/** A solution's value and slope at one point. */
record Wave(DD value, DD slope) {
    Wave plus(Wave other) {
        return new Wave(value.add(other.value), slope.add(other.slope));
    }

    Wave times(DD factor) {
        return new Wave(value.multiply(factor), slope.multiply(factor));
    }

    DD wronskian(Wave other) {
        return value.multiply(other.slope).subtract(slope.multiply(other.value));
    }

    /** The same solution at a size near 1, by a power of two, which rounds nothing. */
    Wave rescaled() {
        int exponent = Math.getExponent(Math.abs(value.hi()) + Math.abs(slope.hi()));
        return new Wave(value.scalb(-exponent), slope.scalb(-exponent));
    }
}
