package qlm.accuracy;

/** A hint for the reference method: between {@code from} and {@code to}, V has detail about {@code width} wide. */
record Feature(double from, double to, double width) {
    /** The finest detail to expect between a and b: it grows with the distance from the feature. */
    double detailBetween(double a, double b) {
        return width + Math.max(0, Math.max(from - b, a - to));
    }
}
