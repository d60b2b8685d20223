package dev.legato.solver.internal.time;

import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A frame of an evolution, as the solver hands it over.
 *
 * @param index its place among the times
 * @param data the model at its time
 * @param outcome u, and how well the frames are known: those so far at a fixed degree, and otherwise all
 * @param wallRate the coefficients of a function that is ∂u/∂t on the Dirichlet walls; null at t = 0, where u is
 *     the initial data
 * @param heat ∫ρu
 */
public record Still(int index, Model data, Outcome outcome, double @Nullable [] wallRate, double heat) {}
