package qlm.potential.proof;

import java.util.List;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * sign·V(x) + Σ strengthₖ/(x - centreₖ)² ≥ level. The inverse squares are the centrifugal term, Langer's correction at a
 * wall, or a band round the power law that V should follow there.
 */
public record Inequality(int sign, double level, List<InverseSquare> added) {
    public record InverseSquare(double strength, double centre) {
        Enclosure range(double a, double b) {
            return Enclosure.of(strength)
                    .over(Enclosure.of(a, b).minus(Enclosure.of(centre)).squared());
        }
    }

    /** The left side less the right, from a to b, where V has this range. */
    Enclosure margin(Enclosure v, double a, double b) {
        Enclosure sum = (sign > 0 ? v : v.negated()).minus(Enclosure.of(level));
        for (InverseSquare term : added) {
            sum = sum.plus(term.range(a, b));
        }
        return sum;
    }

    /** The same from V's series, in which the terms may cancel. */
    Enclosure margin(SeriesExpansion expansion, AsymptoticSeries v, double a, double b) {
        AsymptoticSeries sum = (sign > 0 ? v : v.negated()).plus(expansion.constant(ExtendedDouble.of(-level)));
        Enclosure rest = Enclosure.ZERO;
        for (InverseSquare term : added) {
            AsymptoticSeries series = expansion.inverseSquare(term.strength(), term.centre());
            sum = series == null ? sum : sum.plus(series);
            rest = series == null ? rest.plus(term.range(a, b)) : rest;
        }
        return expansion.range(sum).plus(rest);
    }
}
