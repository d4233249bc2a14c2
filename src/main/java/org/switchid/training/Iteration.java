package org.switchid.training;

/**
 * One EM iteration of one start.
 *
 * @param number counted from 1
 * @param logLikelihood of the training data in the user's units
 * @param score what iterates and starts are chosen by, higher being better: see {@link Goal}
 * @param seconds that this start has worked since its first iteration began
 */
public record Iteration(int number, double logLikelihood, double score, double seconds) {}
