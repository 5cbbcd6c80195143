package qlm.solver.continuation;

import java.util.List;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.eigen.AnalysedProblem;

/**
 * A row of neighbouring problems, cut into smooth stretches: those whose two ends vouch for every problem between them.
 *
 * <p>In a smooth stretch each number that V takes from the parameters moves one way only, as do the mass, l and the walls,
 * and the surveys of the two ends show the same structure. A well, a feature or a fault then cannot come and go in
 * between.
 */
public final class ParameterPath {
    /** The longest stretch. Its survey and audit cost about ten warm steps. */
    static final int STRETCH = 64;

    /** A problem's numbers beside those of V: the mass, l and the two walls. */
    private static final int SETTINGS = 4;

    private final AnalysedProblem[] sites;

    /** The end of the smooth stretch that holds each point and the next; 0 until known. */
    private final int[] stretchEnd;

    public ParameterPath(List<Problem> problems, EffectivePotential equation) {
        this.sites = new AnalysedProblem[problems.size()];
        this.stretchEnd = new int[sites.length];
        int index = 0;
        for (Problem problem : problems) {
            sites[index++] = new AnalysedProblem(problem, equation);
        }
    }

    public int size() {
        return sites.length;
    }

    public AnalysedProblem site(int index) {
        return sites[index];
    }

    /** Whether a mesh made for point {@code index} could serve the next one. One for l = 0 lacks its values of 1/r². */
    boolean continuesAfter(int index) {
        Problem a = sites[index].problem;
        Problem b = sites[index + 1].problem;
        return (a.l() == 0) == (b.l() == 0)
                && a.isRadial() == b.isRadial()
                && a.tolerance() == b.tolerance()
                && Double.isFinite(a.from()) == Double.isFinite(b.from())
                && Double.isFinite(a.to()) == Double.isFinite(b.to())
                && (a.from() == -a.to()) == (b.from() == -b.to())
                && PotentialEvaluator.sameFormula(a.potential(), b.potential());
    }

    /** The last point of a smooth stretch from {@code index}. A stretch of one step has nothing to vouch for. */
    int endOfStretch(int index) {
        if (stretchEnd[index] == 0) {
            int first = index - index % STRETCH;
            cut(first, Math.min(first + STRETCH, sites.length - 1));
        }
        return stretchEnd[index];
    }

    private void cut(int first, int last) {
        if (last - first > 1 && !(isMonotonic(first, last) && surveyOf(first).resembles(surveyOf(last)))) {
            cut(first, (first + last) / 2);
            cut((first + last) / 2, last);
            return;
        }
        for (int index = first; index < last; index++) {
            stretchEnd[index] = last;
        }
    }

    private DomainAnalysis surveyOf(int index) {
        sites[index].turnTo();
        return sites[index].survey();
    }

    private boolean isMonotonic(int first, int last) {
        int count = sites[first].turnTo().coefficientCount() + SETTINGS;
        double[] before = new double[count];
        double[] direction = new double[count];
        for (int index = first; index <= last; index++) {
            if (index > first && !continuesAfter(index - 1)) {
                return false;
            }
            PotentialEvaluator sampler = sites[index].turnTo();
            Problem problem = sites[index].problem;
            for (int k = 0; k < count; k++) {
                double value =
                        switch (k) {
                            case 0 -> problem.mass();
                            case 1 -> problem.l();
                            case 2 -> problem.from();
                            case 3 -> problem.to();
                            default -> sampler.coefficient(k - SETTINGS);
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
