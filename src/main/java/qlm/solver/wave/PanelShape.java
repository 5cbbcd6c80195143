package qlm.solver.wave;

import static qlm.solver.spectral.GaussLegendre.NODES;

import org.hipparchus.util.FastMath;
import qlm.math.Series;
import qlm.solver.spectral.GaussLegendre;
import qlm.solver.spectral.NodalPolynomial;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.WavePhase;

/** χ on one stretch of a branch, up to a factor, as a function of t from 0 to 1. */
sealed interface PanelShape {
    double value(double t);

    /** The value at Gauss node j. */
    default double valueAtNode(int j) {
        return value(GaussLegendre.PLACES[j]);
    }

    /** The derivative of χ in the distance along the branch. */
    double slope(double t);

    /** About the largest |χ| near t. */
    double envelope(double t);

    /** Into how many equal cells it must be cut for 16 Gauss nodes to integrate χ² to the last digit. */
    default int cells() {
        return 1;
    }

    /**
     * χ = ρ sin θ/√S and χ' = ρ √S cos θ, with ρ = 1 at the start. θ and ln ρ are far smoother than χ. They are held as
     * their mean slopes since the start, so that χ keeps its digits right up to a wall.
     */
    final class Phase implements PanelShape {
        private final double start;
        private final double rootScale;
        private final NodalPolynomial advance;
        private final NodalPolynomial rise;
        private final double[] atNodes = new double[NODES];

        Phase(Panels panels, int p) {
            start = panels.start[p];
            rootScale = Math.sqrt(panels.scale[p]);
            advance =
                    new NodalPolynomial(j -> (panels.theta[p * NODES + j] - panels.start[p]) / GaussLegendre.PLACES[j]);
            rise = new NodalPolynomial(
                    j -> -FastMath.log(panels.growth[p * NODES + j]) / (2 * GaussLegendre.PLACES[j]));
            for (int j = 0; j < NODES; j++) {
                atNodes[j] = FastMath.sin(panels.theta[p * NODES + j])
                        / (rootScale * Math.sqrt(panels.growth[p * NODES + j]));
            }
        }

        @Override
        public double valueAtNode(int j) {
            return atNodes[j];
        }

        @Override
        public double value(double t) {
            return envelope(t) * FastMath.sin(start + t * advance.at(t));
        }

        @Override
        public double slope(double t) {
            return Series.exp(t * rise.at(t)) * rootScale * FastMath.cos(start + t * advance.at(t));
        }

        @Override
        public double envelope(double t) {
            return Series.exp(t * rise.at(t)) / rootScale;
        }
    }

    /** χ = A sin φ/√k across a {@link OscillatoryPanel}, with the same ρ = 1 at the start. */
    final class Wave implements PanelShape {
        private static final double RADIANS_IN_CELL = 6;

        private final double amplitude;
        private final double start;
        private final NodalPolynomial advance;
        private final NodalPolynomial k;
        private final NodalPolynomial p;

        /** {@code wave} has just crossed this panel. */
        Wave(Panels panels, int index, OscillatoryPanel wave) {
            k = new NodalPolynomial(j -> wave.k[j]);
            p = new NodalPolynomial(j -> wave.p[j]);
            advance = new NodalPolynomial(
                    j -> panels.width(index) * NodalPolynomial.integral(wave.k, j) / GaussLegendre.PLACES[j]);
            WavePhase phase = WavePhase.of(panels.start[index], panels.scale[index], p.at(0), k.at(0));
            amplitude = Math.sqrt(phase.amplitudeSquared());
            start = phase.phi();
        }

        @Override
        public double value(double t) {
            return envelope(t) * FastMath.sin(start + t * advance.at(t));
        }

        @Override
        public double slope(double t) {
            double phi = start + t * advance.at(t);
            return envelope(t) * (k.at(t) * FastMath.cos(phi) + p.at(t) * FastMath.sin(phi));
        }

        @Override
        public double envelope(double t) {
            return amplitude / Math.sqrt(k.at(t));
        }

        @Override
        public int cells() {
            return (int) Math.ceil(advance.at(1) / RADIANS_IN_CELL);
        }
    }

    /** χ = tˢ between a singular wall and the start of a branch, which are {@code width} apart. */
    record Power(double exponent, double width) implements PanelShape {
        @Override
        public double value(double t) {
            return FastMath.pow(Math.max(0, t), exponent);
        }

        @Override
        public double slope(double t) {
            return exponent / width * FastMath.pow(Math.max(0, t), exponent - 1);
        }

        @Override
        public double envelope(double t) {
            return value(t);
        }
    }
}
