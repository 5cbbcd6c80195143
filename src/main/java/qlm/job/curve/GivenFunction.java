package qlm.job.curve;

import qlm.potential.table.TabulatedCurve;

/**
 * A table that has been read, as the potential or as a function that formulas call.
 *
 * @param definition the table and its keys in a canonical spelling, for the fingerprint
 */
public record GivenFunction(TabulatedCurve curve, String definition) {}
