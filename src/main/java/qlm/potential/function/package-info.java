package qlm.potential.function;
