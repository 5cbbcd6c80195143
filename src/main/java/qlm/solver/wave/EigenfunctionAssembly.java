package qlm.solver.wave;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import qlm.math.Series;
import qlm.solver.Problem;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.PhaseRescaling;
import qlm.solver.wave.WkbTail.Sample;

/**
 * Turns the two branches of a shot into an {@link Eigenfunction}, not yet normalised.
 *
 * <p>The amplitude ρ is 1 at the matching point. A panel or a change of scale that magnifies an error of the phase by g divides ρ²
 * by g, which gives ρ on the way back to each start. The sign follows from counting the half turns of the phase.
 */
final class EigenfunctionAssembly {
    private final Shot shot;
    private final DomainAnalysis domain;
    private final OscillatoryPanel wave;
    private final List<EigenfunctionPiece> pieces = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();

    /** Reads state n from a shot whose branches are linearised and linked at their final phases. */
    EigenfunctionAssembly(Shot shot, DomainAnalysis domain, OscillatoryPanel wave, int n) {
        this.shot = shot;
        this.domain = domain;
        this.wave = wave;
        // The shot matches at the left branch's scale, which is absurd if a break has left it a sliver at a node.
        double scale = Math.min(lastScale(shot.left), lastScale(shot.right));
        PhaseRescaling left = endAt(shot.left, scale);
        PhaseRescaling right = endAt(shot.right, scale);
        double nodes = left.turns + right.turns + Math.rint((left.angle + right.angle) / Math.PI) - 1;
        double rightSign = domain.halved ? alternate(n - 1) : alternate(nodes);
        add(shot.left, FastMath.log(left.gain) / 2, rightSign * alternate(nodes));
        add(shot.right, FastMath.log(right.gain) / 2, rightSign);
        if (domain.halved) {
            List.copyOf(pieces).forEach(piece -> pieces.add(piece.mirrored().times(alternate(n - 1))));
            List.copyOf(samples).forEach(sample -> samples.add(sample.at(-sample.place())));
        }
    }

    /** The function for {@code problem}, in which the shot's x = 0 lies at {@code centre}. */
    Eigenfunction placed(Problem problem, double centre, boolean odd) {
        List<Eigenfunction.Zero> zeros = new ArrayList<>();
        zeros.add(new Eigenfunction.Zero(problem.from(), order(domain.halved ? domain.right() : domain.left())));
        zeros.add(new Eigenfunction.Zero(problem.to(), order(domain.right())));
        zeros.removeIf(zero -> Double.isInfinite(zero.place()));
        if (domain.halved && odd) {
            zeros.add(new Eigenfunction.Zero(centre, 1));
        }
        return new Eigenfunction(
                problem,
                pieces.stream().map(piece -> piece.shifted(centre)).toList(),
                zeros,
                WkbTail.of(samples.stream()
                        .map(sample -> sample.at(centre + sample.place()))
                        .toList()));
    }

    private static double lastScale(Branch branch) {
        return branch.panels.scale[branch.last()];
    }

    /** The branch's last phase at this scale, with all its turns. */
    private static PhaseRescaling endAt(Branch branch, double scale) {
        PhaseRescaling rescaling = new PhaseRescaling();
        rescaling.cross(branch.endPhase, lastScale(branch), scale);
        rescaling.turns += branch.panels.turns[branch.last()];
        return rescaling;
    }

    private static double order(Boundary wall) {
        return wall.kind() == Boundary.Kind.SINGULAR ? BoundaryValue.exponent(wall.strength()) : 1;
    }

    private static double alternate(double count) {
        return count % 2 == 0 ? 1 : -1;
    }

    /** Adds the panels from the matching point, where ln ρ is given, back to the start or the nearest gap. */
    private void add(Branch branch, double lastLogAmplitude, double sign) {
        Panels panels = branch.panels;
        double logAmplitude = lastLogAmplitude;
        int p = branch.last();
        for (; p >= 0 && panels.kind[p] != Panels.Kind.GAP; p--) {
            double atStart = Series.exp(logAmplitude) * Math.sqrt(panels.gain[p]);
            double factor = sign * alternate(panels.turns[p]) * atStart;
            pieces.add(
                    new EigenfunctionPiece(panels.from[p], 0, panels.to[p] - panels.from[p], factor, shape(panels, p)));
            logAmplitude += FastMath.log(branch.transfer(p)) / 2;
        }
        EigenfunctionPiece outermost = pieces.get(pieces.size() - 1);
        if (p < 0 && branch.start().kind() == BoundaryValue.Kind.POWER) {
            addPower(branch, outermost);
        } else if (p >= 0 || branch.start().kind() != BoundaryValue.Kind.EXACT) {
            double value = outermost.value(outermost.anchor(), 0);
            double reach = Math.abs(value / outermost.slope(outermost.anchor(), 0));
            Sample edge = new Sample(outermost.anchor(), reach, FastMath.log(Math.abs(value)));
            samples.addAll(WkbTail.walk(domain.profile(), shot.epsilon(), edge, -branch.direction));
        }
    }

    private PanelShape shape(Panels panels, int p) {
        if (panels.kind[p] == Panels.Kind.PHASE) {
            return new PanelShape.Phase(panels, p);
        }
        wave.cross(panels, p, shot.epsilon());
        return new PanelShape.Wave(panels, p, wave);
    }

    private void addPower(Branch branch, EigenfunctionPiece first) {
        double wall = (branch.direction > 0 ? domain.left() : domain.right()).position();
        double width = first.anchor() - wall;
        double slope = branch.start().slope(shot.potential(), first.anchor(), branch.direction, shot.epsilon());
        PanelShape power = new PanelShape.Power(slope * Math.abs(width), Math.abs(width));
        pieces.add(new EigenfunctionPiece(wall, 0, width, first.value(first.anchor(), 0), power));
    }
}
