package qlm.potential.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qlm.Decimals;
import qlm.Internal;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Piecewise;

/**
 * A potential from a table: an {@link Interpolant} between its points but for the {@link TableGaps}, a {@link TableExtension} past each, and a formula
 * added to all of it.
 *
 * <p>The second potential is the first less its uncertainty. Lowering V by a margin lowers each level by the margin's
 * mean over that state, so the distance between a level's two energies is how far the table leaves it open.
 */
@Internal
public final class TabulatedCurve {
    /**
     * A place a little outside the table, or inside a gap: a state whose energy is above the potential there reaches
     * well beyond what the points tell.
     *
     * @param value the potential there, without the added formula
     */
    public record Outpost(double position, double value, String remark) {}

    /** An outpost is one step outside the table, or this share of the table's length if that is less. */
    private static final double OUTPOST_REACH = 0.01;

    private final String coordinate;
    private final Formula added;
    private final double[] x;
    private final int knots;
    private final int bridges;
    private final TableEnds ends;
    private final Potential potential;
    private final Potential secondPotential;
    private final List<Outpost> outposts;

    private TabulatedCurve(TablePoints points, String coordinate, Formula added, GivenTail tail) {
        TableGaps gaps = new TableGaps(points, coordinate.equals("r"));
        CurveSection inside = gaps.section();
        this.coordinate = coordinate;
        this.added = added;
        this.x = points.positions();
        this.knots = inside.knots().length;
        this.bridges = gaps.list().size();
        this.ends = new TableEnds(points, coordinate, inside, added, tail);
        this.potential =
                join(ends.first().formula(), inside.curve(), ends.last().formula());
        this.secondPotential =
                join(ends.first().lowered(), inside.lowered(), ends.last().lowered());
        this.outposts = placeOutposts(gaps);
    }

    /** The curve through four or more points, in the coordinate {@code r} or {@code x}. */
    public static TabulatedCurve of(TablePoints points, String coordinate, Formula added, GivenTail tail) {
        return new TabulatedCurve(points, coordinate, added, tail);
    }

    public String coordinate() {
        return coordinate;
    }

    public Formula added() {
        return added;
    }

    public Potential potential() {
        return potential;
    }

    public Potential secondPotential() {
        return secondPotential;
    }

    /** How far the second potential's limit is under the first's. */
    public double limitError() {
        return Math.max(ends.first().limitError(), ends.last().limitError());
    }

    public List<Outpost> outposts() {
        return outposts;
    }

    /** For the user: what was read, and how it is continued. */
    public String description() {
        return x.length + " points" + (knots < x.length ? " (" + knots + " of them knots)" : "") + " from " + coordinate
                + " = " + Decimals.text(x[0]) + " to " + Decimals.text(x[x.length - 1])
                + (bridges > 0
                        ? ", with a power law across " + bridges + (bridges == 1 ? " wide gap" : " wide gaps")
                        : "")
                + ", continued "
                + (startsAtOrigin() ? "" : "below by " + ends.first().description() + ", and ") + "above by "
                + ends.last().description()
                + (ends.tailIncludesAdded() ? ", which stands for the table and " + added + " together" : "");
    }

    private boolean startsAtOrigin() {
        return coordinate.equals("r") && x[0] == 0;
    }

    private Potential join(String below, PiecewisePolynomial between, String above) {
        Expression position = new Name(coordinate);
        Expression inner = new Piecewise(between, position);
        if (!startsAtOrigin()) {
            inner = new Choice(
                    position, new Constant(x[0]), Formula.parse(below).tree(), inner);
        }
        Expression end = new Constant(x[x.length - 1]);
        Expression outer = Formula.parse(above).tree();
        return Potential.compile(
                ends.tailIncludesAdded()
                        ? new Choice(end, position, outer, plusAdded(inner))
                        : plusAdded(new Choice(end, position, outer, inner)));
    }

    private Expression plusAdded(Expression curve) {
        return added.tree().equals(new Constant(0)) ? curve : new Binary(BinaryOperation.ADD, curve, added.tree());
    }

    private List<Outpost> placeOutposts(TableGaps gaps) {
        int last = x.length - 1;
        double reach = OUTPOST_REACH * (x[last] - x[0]);
        List<Outpost> placed = new ArrayList<>();
        // A radial table that starts about a step from the origin leaves nothing out.
        if (coordinate.equals("x") || x[0] > (1 + OUTPOST_REACH) * (x[1] - x[0])) {
            placed.add(outpost(x[0], -Math.min(reach, x[1] - x[0]), ends.first()));
        }
        placed.add(outpost(x[last], Math.min(reach, x[last] - x[last - 1]), ends.last()));
        PiecewisePolynomial curve = gaps.section().curve();
        for (TableGaps.Gap gap : gaps.list()) {
            String remark =
                    "the state reaches into the table's gap from " + coordinate + " = " + Decimals.text(gap.from())
                            + " to " + Decimals.text(gap.to()) + ", so its energy depends on how that is bridged";
            placed.add(new Outpost(gap.inside(), curve.value(gap.inside()), remark));
        }
        return List.copyOf(placed);
    }

    private Outpost outpost(double end, double offset, TableExtension continuation) {
        Map<String, Double> at = Map.of(coordinate, end + offset);
        double counted = offset > 0 && ends.tailIncludesAdded() ? added.evaluate(at) : 0;
        return new Outpost(
                end + offset,
                Formula.parse(continuation.formula()).evaluate(at) - counted,
                "the state reaches well outside the table, past " + coordinate + " = " + Decimals.text(end)
                        + ", so its energy depends on how the curve is continued");
    }
}
