package qlm.solver.continuation;

import java.util.List;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Evaluators;
import qlm.solver.eigen.AnalysedProblem;

/**
 * A row of neighbouring problems, cut into stretches along which each number that V takes from the parameters moves one way
 * only, as do the mass, l and the walls. The two ends of any part of a stretch then span a box that holds all its problems.
 */
public final class ParameterPath {
    /** The longest stretch. Its proofs and its error estimate cost about ten warm steps. */
    static final int STRETCH = 64;

    /** A problem's numbers beside those of V: the mass, l and the two walls. */
    private static final int SETTINGS = 4;

    private final AnalysedProblem[] points;

    /** The end of the stretch that holds each point and the next; 0 until known. */
    private final int[] stretchEnd;

    public ParameterPath(List<Problem> problems, Evaluators evaluators) {
        this.points = new AnalysedProblem[problems.size()];
        this.stretchEnd = new int[points.length];
        int index = 0;
        for (Problem problem : problems) {
            points[index++] = new AnalysedProblem(evaluators.potentialOf(problem));
        }
    }

    public int size() {
        return points.length;
    }

    public AnalysedProblem point(int index) {
        return points[index];
    }

    /** Whether a mesh made for point {@code index} could serve the next one. One for l = 0 lacks its values of 1/r². */
    boolean continuesAfter(int index) {
        Problem a = points[index].problem;
        Problem b = points[index + 1].problem;
        return (a.l() == 0) == (b.l() == 0)
                && a.isRadial() == b.isRadial()
                && a.tolerance() == b.tolerance()
                && Double.isFinite(a.from()) == Double.isFinite(b.from())
                && Double.isFinite(a.to()) == Double.isFinite(b.to())
                && (a.from() == -a.to()) == (b.from() == -b.to())
                && PotentialEvaluator.sameFormula(a.potential(), b.potential());
    }

    /** The last point of the stretch from {@code index}. */
    int endOfStretch(int index) {
        if (stretchEnd[index] == 0) {
            int first = index - index % STRETCH;
            cut(first, Math.min(first + STRETCH, points.length - 1));
        }
        return stretchEnd[index];
    }

    private void cut(int first, int last) {
        if (last - first > 1 && !(isMonotonic(first, last) && domainOf(first).resembles(domainOf(last)))) {
            cut(first, (first + last) / 2);
            cut((first + last) / 2, last);
            return;
        }
        for (int index = first; index < last; index++) {
            stretchEnd[index] = last;
        }
    }

    private DomainAnalysis domainOf(int index) {
        return points[index].domain();
    }

    private boolean isMonotonic(int first, int last) {
        int count = points[first].potential.evaluator().coefficients().length + SETTINGS;
        double[] before = new double[count];
        double[] direction = new double[count];
        for (int index = first; index <= last; index++) {
            if (index > first && !continuesAfter(index - 1)) {
                return false;
            }
            double[] coefficients = points[index].potential.evaluator().coefficients();
            Problem problem = points[index].problem;
            for (int k = 0; k < count; k++) {
                double value =
                        switch (k) {
                            case 0 -> problem.mass();
                            case 1 -> problem.l();
                            case 2 -> problem.from();
                            case 3 -> problem.to();
                            default -> coefficients[k - SETTINGS];
                        };
                if (index > first && value != before[k]) {
                    double sign = Math.signum(value - before[k]);
                    if (direction[k] != sign && direction[k] != 0) {
                        return false;
                    }
                    direction[k] = sign;
                }
                before[k] = value;
            }
        }
        return true;
    }
}
