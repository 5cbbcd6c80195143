package qlm.job.grid;

/** The values of one parameter, by index. Only a list that the user wrote is ever held in memory. */
public sealed interface Axis permits Axis.Listed, LinearAxis, LogAxis, SobolAxis {
    long size();

    double at(long index);

    /** How often the values change direction; each turn interrupts the warm starts along the axis. */
    default long turns() {
        return 0;
    }

    default boolean isLogarithmic() {
        return false;
    }

    /** Values given one by one. */
    final class Listed implements Axis {
        private final double[] values;

        public Listed(double... values) {
            this.values = values;
        }

        @Override
        public long size() {
            return values.length;
        }

        @Override
        public double at(long index) {
            return values[(int) index];
        }

        @Override
        public long turns() {
            long turns = 0;
            double direction = 0;
            for (int i = 1; i < values.length; i++) {
                double next = Math.signum(values[i] - values[i - 1]);
                turns += next * direction < 0 ? 1 : 0;
                direction = next == 0 ? direction : next;
            }
            return turns;
        }
    }
}
