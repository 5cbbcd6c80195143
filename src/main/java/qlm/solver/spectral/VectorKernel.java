package qlm.solver.spectral;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static qlm.solver.spectral.GaussLegendre.NODES;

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

    @Override
    void differentiate(Panels panels, int p, double epsilon) {
        DoubleVector hS = broadcast(SPECIES, panels.width(p) * panels.scale[p]);
        DoubleVector hOverS = broadcast(SPECIES, panels.width(p) / panels.scale[p]);
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            // f, F and g have period π, so the angle is brought into [-π/2, π/2], where the series hold.
            DoubleVector theta = fromArray(SPECIES, panels.theta, i);
            DoubleVector turns = theta.fma(broadcast(SPECIES, 1 / Math.PI), broadcast(SPECIES, Series.ROUNDER))
                    .sub(broadcast(SPECIES, Series.ROUNDER));
            DoubleVector angle =
                    turns.fma(broadcast(SPECIES, -Series.PI_REST), turns.fma(broadcast(SPECIES, -Math.PI), theta));
            DoubleVector square = angle.mul(angle);
            DoubleVector fourth = square.mul(square);
            DoubleVector sinOdd = broadcast(SPECIES, SIN[0]);
            DoubleVector sinEven = broadcast(SPECIES, SIN[1]);
            DoubleVector cosOdd = broadcast(SPECIES, COS[0]);
            DoubleVector cosEven = broadcast(SPECIES, COS[1]);
            for (int term = 2; term < SIN.length; term += 2) {
                sinOdd = sinOdd.fma(fourth, broadcast(SPECIES, SIN[term]));
                sinEven = sinEven.fma(fourth, broadcast(SPECIES, SIN[term + 1]));
                cosOdd = cosOdd.fma(fourth, broadcast(SPECIES, COS[term]));
                cosEven = cosEven.fma(fourth, broadcast(SPECIES, COS[term + 1]));
            }
            DoubleVector sin = sinOdd.fma(square, sinEven).fma(square.mul(angle), angle);
            DoubleVector cos = cosOdd.fma(square, cosEven).fma(square, broadcast(SPECIES, 1));

            DoubleVector hQOverS = broadcast(SPECIES, epsilon)
                    .sub(fromArray(SPECIES, panels.u, i))
                    .mul(hOverS);
            DoubleVector sinSquared = sin.mul(sin);
            hQOverS.fma(sinSquared, cos.mul(cos).mul(hS)).intoArray(panels.slope, i);
            hQOverS.sub(hS).mul(sin.mul(cos).mul(broadcast(SPECIES, 2))).intoArray(panels.source, i);
            sinSquared.mul(hOverS).intoArray(panels.density, i);
        }
    }

    @Override
    public void transform(double[] matrix, double[] a, double[] imageA, double[] b, double[] imageB, int at) {
        for (int lane = 0; lane < NODES; lane += LANES) {
            // Four sums, so that no multiply-add waits long for the one before it.
            DoubleVector evenA = broadcast(SPECIES, 0);
            DoubleVector oddA = broadcast(SPECIES, 0);
            DoubleVector evenB = broadcast(SPECIES, 0);
            DoubleVector oddB = broadcast(SPECIES, 0);
            for (int j = 0; j < NODES; j += 2) {
                DoubleVector even = fromArray(SPECIES, matrix, j * NODES + lane);
                DoubleVector odd = fromArray(SPECIES, matrix, (j + 1) * NODES + lane);
                evenA = even.fma(broadcast(SPECIES, a[at + j]), evenA);
                evenB = even.fma(broadcast(SPECIES, b[at + j]), evenB);
                oddA = odd.fma(broadcast(SPECIES, a[at + j + 1]), oddA);
                oddB = odd.fma(broadcast(SPECIES, b[at + j + 1]), oddB);
            }
            evenA.add(oddA).intoArray(imageA, at + lane);
            evenB.add(oddB).intoArray(imageB, at + lane);
        }
    }

    @Override
    void weigh(Panels panels, int p) {
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            DoubleVector residual = broadcast(SPECIES, panels.start[p])
                    .sub(fromArray(SPECIES, panels.theta, i))
                    .add(fromArray(SPECIES, panels.residual, i));
            DoubleVector decay = broadcast(SPECIES, 1).div(fromArray(SPECIES, panels.growth, i));
            residual.intoArray(panels.residual, i);
            fromArray(SPECIES, panels.source, i).mul(residual).mul(decay).intoArray(panels.source, i);
            fromArray(SPECIES, panels.density, i).mul(decay).intoArray(panels.density, i);
        }
    }

    @Override
    public double correct(Panels panels, int p, double startChange, double epsilonChange) {
        DoubleVector largest = broadcast(SPECIES, 0);
        for (int lane = 0; lane < NODES; lane += LANES) {
            int i = p * NODES + lane;
            DoubleVector carried = fromArray(SPECIES, panels.densityIntegral, i)
                    .fma(
                            broadcast(SPECIES, epsilonChange),
                            fromArray(SPECIES, panels.sourceIntegral, i).add(broadcast(SPECIES, startChange)));
            DoubleVector delta =
                    fromArray(SPECIES, panels.growth, i).fma(carried, fromArray(SPECIES, panels.residual, i));
            fromArray(SPECIES, panels.theta, i).add(delta).intoArray(panels.theta, i);
            largest = largest.max(delta.abs());
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }
}
