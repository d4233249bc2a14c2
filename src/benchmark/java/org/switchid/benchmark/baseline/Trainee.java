package org.switchid.benchmark.baseline;

import org.switchid.data.Recording;

/** A model that is trained piece by piece, and can be run freely in between. */
public interface Trainee {
    /** Does the smallest piece of training, and returns the number of rows that it read. */
    int advance();

    /** The output in every row, from the recording's inputs and, if the model takes them, its modes. */
    double[] simulate(Recording recording);
}
