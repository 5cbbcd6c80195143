package qlm.solver.domain;

import java.util.ArrayList;
import java.util.List;
import qlm.potential.proof.Bisection;
import qlm.potential.proof.Inequality;
import qlm.potential.proof.InequalityProof;
import qlm.solver.Problem;

/**
 * Proves what a shot assumes of the parts of the domain that it leaves out: that
 *
 * <pre>
 * W = U + 1/(4d²) ≥ ε
 * </pre>
 *
 * there, with d the distance to each wall, so that by Hardy's inequality no solution oscillates; or that U follows the
 * inverse square from which a boundary value was taken. Where that is false, the profile learns the place.
 */
public final class ForbiddenRegions {
    /** An error of V up to this share of its size may pass for rounding. */
    private static final double ROUNDING_SHARE = 1e-12;

    /** More cells than this are not remembered. */
    private static final int MAX_REMEMBERED = 256;

    /** W is at least {@code floor} from one place to the other. */
    private record Cell(double from, double to, double floor) {}

    private final DomainAnalysis domain;

    /** From left to right, without overlaps. */
    private final List<Cell> proved = new ArrayList<>();

    ForbiddenRegions(DomainAnalysis domain) {
        this.domain = domain;
    }

    /** W ≥ ε as an inequality in V. It holds for any problem with more of l, less mass and nearer walls too. */
    public static Inequality inequality(double energy, double twoMass, int l, double from, double to) {
        double centrifugal = l * (l + 1.0) / twoMass;
        double langer = PotentialProfile.LANGER / twoMass;
        List<Inequality.InverseSquare> added = new ArrayList<>(3);
        if (Double.isFinite(from)) {
            added.add(new Inequality.InverseSquare(langer + (from == 0 ? centrifugal : 0), from));
        }
        if (l > 0 && from != 0) {
            added.add(new Inequality.InverseSquare(centrifugal, 0));
        }
        if (Double.isFinite(to)) {
            added.add(new Inequality.InverseSquare(langer, to));
        }
        return new Inequality(1, energy - 4 * Math.ulp(energy), added);
    }

    /** Proves W ≥ ε between two places. */
    public Verdict prove(double one, double other, double epsilon, WorkBudget budget) {
        double from = Math.max(-Bisection.FARTHEST, Math.min(one, other));
        double to = Math.min(Bisection.FARTHEST, Math.max(one, other));
        Problem problem = domain.problem;
        double twoMass = domain.potential().twoMass();
        InequalityProof proof = null;
        double done = from;
        for (int k = 0; k <= proved.size() && done < to; k++) {
            Cell cell = k < proved.size() ? proved.get(k) : new Cell(to, to, epsilon);
            if (cell.floor() >= epsilon && cell.to() > done) {
                if (cell.from() > done) {
                    proof = proof != null
                            ? proof
                            : proofOf(
                                    inequality(epsilon / twoMass, twoMass, problem.l(), problem.from(), problem.to()),
                                    budget);
                    proof.prove(done, Math.min(to, cell.from()));
                }
                done = cell.to();
            }
        }
        if (proof == null) {
            return Verdict.PROVED;
        }
        for (InequalityProof.Settled cell : proof.settled()) {
            remember(new Cell(cell.from(), cell.to(), epsilon + twoMass * cell.margin()));
        }
        return verdict(proof, budget);
    }

    /** Proves |d² (U - ε) - strength| ≤ band between two places, where d is the distance from {@code centre}. */
    public Verdict proveInverseSquare(
            double one, double other, double epsilon, Inequality.InverseSquare law, double band, WorkBudget budget) {
        double twoMass = domain.potential().twoMass();
        double centrifugal = domain.potential().centrifugal();
        Verdict verdict = Verdict.PROVED;
        for (int sign = 1; sign >= -1 && verdict == Verdict.PROVED; sign -= 2) {
            List<Inequality.InverseSquare> added = new ArrayList<>(2);
            double own = law.centre() == 0 ? centrifugal : 0;
            added.add(new Inequality.InverseSquare((band + sign * (own - law.strength())) / twoMass, law.centre()));
            if (own != centrifugal) {
                added.add(new Inequality.InverseSquare(sign * centrifugal / twoMass, 0));
            }
            double level = sign * epsilon / twoMass;
            InequalityProof proof = proofOf(new Inequality(sign, level - 4 * Math.ulp(level), added), budget);
            proof.prove(Math.min(one, other), Math.max(one, other));
            verdict = verdict(proof, budget);
        }
        return verdict;
    }

    /** The largest error of V that may pass for rounding, beside this energy. The profile may not know of any well yet. */
    public double rounding(double energy) {
        return ROUNDING_SHARE
                * (Math.abs(energy)
                        + (Math.abs(domain.bottom()) + 1) / domain.potential().twoMass());
    }

    private InequalityProof proofOf(Inequality inequality, WorkBudget budget) {
        EffectivePotential potential = domain.potential();
        return new InequalityProof(
                domain.breakpoints(),
                inequality,
                x -> potential.evaluator().carefulValue(x, 0).value(),
                rounding(inequality.level()),
                (int) (budget.left() / cellCost()));
    }

    private int cellCost() {
        return 2 + domain.potential().evaluator().size() / 6;
    }

    private Verdict verdict(InequalityProof proof, WorkBudget budget) {
        budget.spend((long) proof.cellsUsed() * cellCost());
        if (!proof.counterexamples().isEmpty()) {
            budget.spend(
                    domain.profile().size / 4 + 2L * proof.counterexamples().size());
            if (domain.learn(proof.counterexamples()) && !budget.isSpent()) {
                return Verdict.LEARNT;
            }
        }
        if (proof.counterexamples().isEmpty() && Double.isNaN(proof.openAt())) {
            return Verdict.PROVED;
        }
        budget.exhaustAt(Double.isNaN(proof.openAt()) ? proof.counterexamples().get(0) : proof.openAt());
        return Verdict.OPEN;
    }

    /** The cell takes the place of what it overlaps, which had a lower floor. */
    private void remember(Cell cell) {
        if (proved.size() >= MAX_REMEMBERED) {
            return;
        }
        int k = 0;
        while (k < proved.size() && proved.get(k).to() <= cell.from()) {
            k++;
        }
        if (k < proved.size() && proved.get(k).from() < cell.from()) {
            Cell cut = proved.get(k);
            proved.add(k++, new Cell(cut.from(), cell.from(), cut.floor()));
        }
        while (k < proved.size() && proved.get(k).to() <= cell.to()) {
            proved.remove(k);
        }
        if (k < proved.size() && proved.get(k).from() < cell.to()) {
            proved.set(k, new Cell(cell.to(), proved.get(k).to(), proved.get(k).floor()));
        }
        proved.add(k, cell);
    }
}
