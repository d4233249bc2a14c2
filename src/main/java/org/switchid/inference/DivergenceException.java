package org.switchid.inference;

/** A model's state left the range of numbers that mean anything, so there is no result from this row on. */
public final class DivergenceException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    private final long row;

    /** Reports a divergence in this row, counted from 0. */
    public DivergenceException(long row) {
        super("the model diverged in row " + row + " (counted from 0)");
        this.row = row;
    }

    /** The first row without a result, counted from 0. */
    public long row() {
        return row;
    }
}
