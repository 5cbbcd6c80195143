package qlm.sweep;

import qlm.solver.Scattering;

/** A row of a scattering job: one l at one point, whose values include the energy. */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record PartialWave(long point, double[] values, int l, Scattering result) implements Located {}
