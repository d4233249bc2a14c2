package org.switchid.training;

/** No start gave a usable model. The message says what to change. */
public final class TrainingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TrainingException(String message) {
        super(message);
    }
}
