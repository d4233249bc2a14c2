package org.switchid.data;

/** A setting, a file or an array that cannot be used. The message names the cause and is fit to show to a user. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates the exception with a message that names the cause. */
    public BadInputException(String message) {
        super(message);
    }

    /** Creates the exception with a message that names the cause, and the failure behind it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
