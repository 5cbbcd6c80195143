package qlm.solver.eigen;

import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.shooting.Shot;

/**
 * Chooses trial energies. The mismatch rises with ε, so each trial narrows a bracket around state n; Newton's steps are
 * taken while they stay inside it and gain ground.
 *
 * <p>With several wells the mismatch is a staircase, with a riser of kπ at k levels that agree to many digits. Newton's
 * steps find the riser, and small growing nudges then get across it.
 */
public final class EnergyBracket {
    /** So many trials may pass without halving the bracket before it is halved by force. */
    private static final int PATIENCE = 4;

    /** A trial this close to some level, in radians, may be at the foot of the very riser that holds state n. */
    private static final double AT_RISER = 1e-3;

    /** So many trials may fail, each followed by one that is at most half as far above the last good one. */
    private static final int MAX_RETREATS = 24;

    /** A trial with this many times too many states under it is not made: a slow rise of V gives it a vast domain. */
    private static final double OVERSHOOT = 1000;

    /** That is checked only after a trial that is this many radians short, since a nearer one takes a short step. */
    private static final double FAR_BELOW = 0.25;

    /** A first guess that is this many radians over has missed a well, and is not walked down level by level. */
    private static final double FAR_ABOVE = 4 * Math.PI;

    private final DomainAnalysis domain;
    private double low;
    private double high;
    private boolean lowTried;

    /** The lowest trial that failed. It bounds the trials, but not the state. */
    private double shunned = Double.POSITIVE_INFINITY;

    private int retreats;
    private double checkedWidth = Double.POSITIVE_INFINITY;
    private int sinceCheck;
    private double nudges = 1;

    public EnergyBracket(DomainAnalysis domain) {
        this.domain = domain;
        this.low = Double.NEGATIVE_INFINITY;
        this.high = domain.threshold;
    }

    /** Narrows the bracket by a shot that did not fail. One that found no well has no mismatch, and is too low. */
    public void record(double trial, Shot.Outcome outcome, double mismatch) {
        boolean tooLow = outcome == Shot.Outcome.NO_WELL || mismatch < 0;
        lowTried |= tooLow;
        low = tooLow ? trial : low;
        high = tooLow ? high : trial;
    }

    /**
     * Keeps later trials under one that failed or would, since its solution may have reached farther than the state does.
     */
    void shun(double trial) {
        shunned = trial;
        retreats++;
    }

    /** Whether it can help to {@link #shun} a trial: one below the state is known, and none above. */
    boolean mayRetreat() {
        return lowTried && high == domain.threshold && retreats < MAX_RETREATS;
    }

    /** Half the bracket's width, or ∞ while it is open. */
    public double radius() {
        return lowTried ? (high - low) / 2 : Double.POSITIVE_INFINITY;
    }

    double middle() {
        return low + (high - low) / 2;
    }

    /**
     * The next trial.
     *
     * @param rate the derivative of the mismatch at this trial
     * @param resolution the least step worth taking
     */
    public double next(double trial, double mismatch, double rate, double resolution) {
        double next = newton(trial, mismatch, rate);
        boolean farAbove = !lowTried && mismatch > FAR_ABOVE;
        if (Math.abs(mismatch) > Math.PI
                && ((!contains(next) && !farAbove) || Math.abs(mismatch % Math.PI) < AT_RISER)) {
            next = newton(trial, mismatch % Math.PI, rate);
        }
        if (Math.abs(next - trial) < nudges * resolution) {
            next = trial - Math.copySign(nudges * resolution, mismatch);
            nudges *= 4;
            sinceCheck = 0;
        }
        if (radius() <= checkedWidth / 2 || Double.isInfinite(radius())) {
            checkedWidth = radius();
            sinceCheck = 0;
        }
        next = contains(next) && ++sinceCheck <= PATIENCE ? next : split();
        while (mismatch < -FAR_BELOW && mayRetreat() && isFarTooHigh(next, trial, mismatch)) {
            shun(next);
            next = split();
        }
        return next;
    }

    private boolean isFarTooHigh(double next, double trial, double mismatch) {
        double wanted = WkbEstimate.statesBelow(domain, trial) - mismatch / Math.PI + 1;
        return WkbEstimate.statesBelow(domain, next) > OVERSHOOT * wanted;
    }

    private boolean contains(double trial) {
        return trial > Math.max(low, domain.bottom()) && trial < Math.min(high, shunned);
    }

    /** Near a threshold the mismatch is linear in κ = √(threshold - ε), not in ε. */
    private double newton(double trial, double mismatch, double rate) {
        double step = Math.min(-mismatch / rate, 16 * (trial - domain.bottom()));
        double binding = domain.threshold - trial;
        if (Double.isInfinite(binding)) {
            return trial + step;
        }
        if (domain.endless) {
            double share = Math.max(0.25, 1 + step / (2 * binding));
            return trial + binding * (1 - 1 / (share * share)); // a Coulomb tail: linear in 1/κ
        }
        double share = Math.min(0.97, step / (2 * binding));
        return trial + binding * share * (2 - share);
    }

    /** The bracket's middle; a geometric one if it spans decades of the distance from the threshold. */
    public double split() {
        double floor = Math.max(low, domain.bottom());
        double rise = Math.max(floor - domain.bottom(), WkbEstimate.lowestRise(domain));
        double ceiling = Math.min(high, shunned);
        if (ceiling - floor > 8 * rise) {
            return floor + 2 * rise;
        }
        double deep = domain.threshold - floor;
        double shallow = domain.threshold - ceiling;
        if (deep > 8 * shallow && lowTried) {
            return domain.threshold - Math.max(deep / 8, 0) * (shallow == 0 ? 1 : Math.sqrt(64 * shallow / deep));
        }
        return floor + (ceiling - floor) / 2;
    }
}
