package dev.legato.solver.internal.time;

import dev.legato.solver.internal.space.Expansion;
import java.util.function.Supplier;

/**
 * u at one time.
 *
 * @param index its place among the times that were asked for, or −1 if it lies between them
 * @param time when it holds
 * @param dataTime a time just before, at which the data are those that led up to it
 * @param u the function
 * @param wallRate gives the coefficients of a function that is ∂u/∂t on the Dirichlet walls
 * @param error how far the steps in time may have moved it
 */
record State(int index, double time, double dataTime, Expansion u, Supplier<double[]> wallRate, double error) {}
