package dev.legato.solver.internal.modes;

/** A vector with its products by A and by M. Nobody modifies the arrays once they are here. */
record Column(double[] x, double[] ax, double[] mx) {}
