package qlm.solver;

import static qlm.solver.Gauss.NODES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import qlm.math.ArrayMath;
import qlm.math.Series;

/**
 * The {@link Kernel}'s loops by the Vector API, for any lane width, operation for operation as {@link ScalarKernel}. No
 * sum runs across lanes, so the width does not change a bit.
 */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorKernel(ArrayMath math) {
        super(math);
    }

    static Kernel create(ArrayMath math) {
        return new VectorKernel(math);
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    void differentiate(Panels panels, int p, double epsilon) {
        DoubleVector hS = all(panels.width(p) * panels.scale[p]);
        DoubleVector hOverS = all(panels.width(p) / panels.scale[p]);
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            // f, F and g have period π, so the angle is brought into [-π/2, π/2], where the series hold.
            DoubleVector theta = load(panels.theta, i);
            DoubleVector turns =
                    theta.fma(all(1 / Math.PI), all(Series.ROUNDER)).sub(all(Series.ROUNDER));
            DoubleVector angle = turns.fma(all(-Series.PI_REST), turns.fma(all(-Math.PI), theta));
            DoubleVector square = angle.mul(angle);
            DoubleVector sin = all(SIN[0]);
            DoubleVector cos = all(COS[0]).fma(square, all(COS[1]));
            for (int term = 1; term < SIN.length; term++) {
                sin = sin.fma(square, all(SIN[term]));
                cos = cos.fma(square, all(COS[term + 1]));
            }
            sin = sin.fma(square.mul(angle), angle);
            cos = cos.fma(square, all(1));

            DoubleVector hQOverS = all(epsilon).sub(load(panels.u, i)).mul(hOverS);
            DoubleVector sinSquared = sin.mul(sin);
            hQOverS.fma(sinSquared, cos.mul(cos).mul(hS)).intoArray(panels.slope, i);
            hQOverS.sub(hS).mul(sin.mul(cos).mul(all(2))).intoArray(panels.source, i);
            sinSquared.mul(hOverS).intoArray(panels.density, i);
        }
    }

    @Override
    void transform(double[] matrix, double[] a, double[] imageA, double[] b, double[] imageB, int at) {
        for (int lane = 0; lane < NODES; lane += LANES) {
            // Four sums, so that no multiply-add waits long for the one before it.
            DoubleVector evenA = all(0);
            DoubleVector oddA = all(0);
            DoubleVector evenB = all(0);
            DoubleVector oddB = all(0);
            for (int j = 0; j < NODES; j += 2) {
                DoubleVector even = load(matrix, j * NODES + lane);
                DoubleVector odd = load(matrix, (j + 1) * NODES + lane);
                evenA = even.fma(all(a[at + j]), evenA);
                evenB = even.fma(all(b[at + j]), evenB);
                oddA = odd.fma(all(a[at + j + 1]), oddA);
                oddB = odd.fma(all(b[at + j + 1]), oddB);
            }
            evenA.add(oddA).intoArray(imageA, at + lane);
            evenB.add(oddB).intoArray(imageB, at + lane);
        }
    }

    @Override
    void weigh(Panels panels, int p) {
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            DoubleVector residual =
                    all(panels.start[p]).sub(load(panels.theta, i)).add(load(panels.residual, i));
            DoubleVector decay = all(1).div(load(panels.growth, i));
            residual.intoArray(panels.residual, i);
            load(panels.source, i).mul(residual).mul(decay).intoArray(panels.source, i);
            load(panels.density, i).mul(decay).intoArray(panels.density, i);
        }
    }

    @Override
    double correct(Panels panels, int p, double startChange, double epsilonChange) {
        DoubleVector largest = all(0);
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            DoubleVector carried = load(panels.densityIntegral, i)
                    .fma(all(epsilonChange), load(panels.sourceIntegral, i).add(all(startChange)));
            DoubleVector delta = load(panels.growth, i).fma(carried, load(panels.residual, i));
            load(panels.theta, i).add(delta).intoArray(panels.theta, i);
            largest = largest.max(delta.abs());
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }
}
