/** Tabulated potentials from the file to the row: their keys, their mistakes, and the honesty of their errors. */
package qlm.tables;
