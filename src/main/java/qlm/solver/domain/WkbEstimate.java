package qlm.solver.domain;

import org.hipparchus.util.FastMath;
import qlm.math.Series;

/** First guesses from the profile, by the WKB rule ∫√(ε - W) = (n - ½)π. */
public final class WkbEstimate {
    private static final int MAX_STEPS = 40;

    /** The profile's own coarseness leaves errors of this order in the action. */
    private static final double ENOUGH = 2e-3;

    private WkbEstimate() {}

    /** About how many states lie below ε. */
    public static double statesBelow(DomainAnalysis domain, double epsilon) {
        return (domain.halved ? 2 : 1) * domain.profile().action(epsilon) / Math.PI + 0.5;
    }

    /** The hint if a state could lie there, else {@link #energy}. It may be NaN. */
    public static double orHint(DomainAnalysis domain, int n, double hint) {
        return hint > domain.bottom() && hint < domain.threshold ? hint : energy(domain, n);
    }

    /** An ε between the bottom and the threshold, near that of state n if there is one. */
    public static double energy(DomainAnalysis domain, int n) {
        // In t, the action is close to an exponential for a power law, for a Coulomb tail, and at any scale.
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double depth = domain.threshold - domain.bottom();
        double rise = lowestRise(domain);
        double t = Double.isFinite(depth) ? Math.min(0, FastMath.log(n * rise / depth)) : FastMath.log(n * rise);
        double lastT = Double.NaN;
        double lastMiss = Double.NaN;
        for (int step = 0; step < MAX_STEPS; step++) {
            double miss = FastMath.log((statesBelow(domain, energyAt(domain, t)) - 0.5) / (n - 0.5));
            boolean saturated = Double.isFinite(domain.threshold) && !domain.endless && miss < 0 && t > 4;
            if (Math.abs(miss) < ENOUGH || saturated) {
                return energyAt(domain, t);
            }
            low = miss < 0 ? t : low;
            high = miss < 0 ? high : t;
            if (high - low < ENOUGH) {
                break;
            }
            double slope = (miss - lastMiss) / (t - lastT);
            lastT = t;
            lastMiss = miss;
            double reach = Double.isFinite(domain.threshold) ? 5 : 20;
            t -= Math.max(-reach, Math.min(reach, miss / (slope > 0 && Double.isFinite(slope) ? slope : 0.7)));
            t = t > low && t < high ? t : (low + high) / 2;
        }
        // The action leaps here, as where V rises very slowly beyond a deep well. Above the leap the domain is vast.
        return energyAt(domain, Double.isFinite(low) ? low : t);
    }

    private static double energyAt(DomainAnalysis domain, double t) {
        if (Double.isFinite(domain.threshold)) {
            double depth = domain.threshold - domain.bottom();
            return t > 0
                    ? domain.threshold - depth / (1 + Series.exp(t))
                    : domain.bottom() + depth / (1 + Series.exp(-t));
        }
        return domain.bottom() + Series.exp(t);
    }

    /** About the zero-point energy: the least of W - bottom + 1/d² over distances d from the bottom. */
    public static double lowestRise(DomainAnalysis domain) {
        PotentialProfile profile = domain.profile();
        int lowest = 0;
        while (profile.w[lowest] > domain.bottom()) {
            lowest++;
        }
        double rise = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1; side += 2) {
            for (int i = lowest + side;
                    i >= 0 && i < profile.size && profile.w[i] - domain.bottom() < rise;
                    i += side) {
                double d = profile.x[i] - profile.x[lowest];
                rise = Math.min(rise, profile.w[i] - domain.bottom() + 1 / (d * d));
            }
        }
        return Math.max(rise, 4 * Math.ulp(domain.bottom()));
    }
}
