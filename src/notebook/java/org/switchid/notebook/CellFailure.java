package org.switchid.notebook;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import org.switchid.data.BadInputException;

/** Why a cell stopped. The message is all that the notebook shows. */
final class CellFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    CellFailure(String message) {
        super(message, null, false, false);
    }

    /** The compiler's errors, each above its line and a mark. */
    static CellFailure rejected(String source, List<Diag> errors) {
        return new CellFailure(errors.stream()
                .map(error -> error.getMessage(Locale.ROOT) + "\n" + marked(source, (int) error.getPosition()))
                .collect(Collectors.joining("\n")));
    }

    private static String marked(String source, int position) {
        int at = Math.max(0, Math.min(position, source.length()));
        int start = source.lastIndexOf('\n', at - 1) + 1;
        return source.substring(start).lines().findFirst().orElse("") + "\n" + " ".repeat(at - start) + "^";
    }

    /** What a statement threw. A refusal names its cause, so the library's frames would only bury it. */
    static CellFailure thrown(String source, EvalException failure) {
        StringBuilder text = new StringBuilder();
        for (Throwable next = failure; next instanceof EvalException one; next = next.getCause()) {
            text.append(text.isEmpty() ? "" : "Caused by ")
                    .append(one.getExceptionClassName())
                    .append(one.getMessage() == null ? "" : ": " + one.getMessage())
                    .append('\n');
            if (one.getExceptionClassName().equals(BadInputException.class.getName())) {
                break;
            }
            Arrays.stream(one.getStackTrace())
                    .takeWhile(frame -> !frame.getMethodName().isEmpty())
                    .forEach(frame -> text.append("    at ").append(frame).append('\n'));
        }
        return new CellFailure(text + "in: " + source);
    }
}
