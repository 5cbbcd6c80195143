package qlm.solver.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;
import qlm.solver.domain.PotentialProfile;

/**
 * The WKB size of χ where a shot has left it out. It is too small to show there, but an operator may grow faster than it
 * falls, and then an integral needs a deeper shot, or has no value.
 */
final class WkbTail {
    static final WkbTail NONE = new WkbTail(List.of(), 0);

    /** χ is followed down to e to minus this. Extended precision itself overflows a little beyond. */
    private static final double DEEPEST = 1e14;

    /** ln|χ| at a place that stands for a stretch this wide. */
    record Sample(double place, double width, double logSize) {
        Sample at(double newPlace) {
            return new Sample(newPlace, width, logSize);
        }
    }

    /** From left to right. Their sizes are short of the factor e^{@link #logFactor}. */
    final List<Sample> samples;

    final double logFactor;

    private WkbTail(List<Sample> samples, double logFactor) {
        this.samples = samples;
        this.logFactor = logFactor;
    }

    static WkbTail of(List<Sample> samples) {
        return new WkbTail(
                samples.stream()
                        .sorted(Comparator.comparingDouble(Sample::place))
                        .toList(),
                0);
    }

    /** The samples from a branch's outermost place to the end of the profile, in the direction {@code outward}. */
    static List<Sample> walk(PotentialProfile profile, double epsilon, Sample edge, int outward) {
        List<Sample> samples = new ArrayList<>();
        double place = edge.place();
        double logSize = edge.logSize();
        double lastKappa = Double.NaN;
        int i = profile.indexOf(place) - (outward < 0 ? 1 : 0);
        for (; i >= 0 && i < profile.size && logSize > -DEEPEST; i += outward) {
            double width = Math.abs(profile.x[i] - place);
            double kappa = Math.sqrt(Math.max(0, profile.u[i] - epsilon));
            // Before a steep wall, a cell's width says nothing of how far χ reaches into it.
            samples.add(new Sample(place, samples.isEmpty() ? Math.min(width, edge.width()) : width, logSize));
            logSize -= width * (Double.isNaN(lastKappa) ? kappa : (lastKappa + kappa) / 2);
            place = profile.x[i];
            lastKappa = kappa;
        }
        return samples;
    }

    WkbTail times(double factor) {
        return new WkbTail(samples, logFactor + FastMath.log(Math.abs(factor)));
    }

    /** About ln|χ| at a place in the tails. */
    double logSize(double place) {
        int low = 0;
        int high = samples.size() - 1;
        if (high < 0
                || place < samples.get(low).place()
                || place > samples.get(high).place()) {
            return Double.NEGATIVE_INFINITY;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (samples.get(middle).place() <= place) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Sample a = samples.get(low);
        Sample b = samples.get(high);
        double share = b.place() > a.place() ? (place - a.place()) / (b.place() - a.place()) : 0;
        return logFactor + a.logSize() + share * (b.logSize() - a.logSize());
    }
}
