package org.switchid.cli;

import com.google.errorprone.annotations.FormatMethod;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Where a command writes: results to standard output, and everything else to standard error. */
@Command
final class Console {
    static final String WARNING = "warning: ";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @FormatMethod
    void print(String format, Object... arguments) {
        spec.commandLine().getOut().println(String.format(Locale.ROOT, format, arguments));
    }

    /** Prints maps, lists, text and numbers as one JSON object. A number that is not finite becomes null. */
    void printJson(Map<String, ?> object) {
        Gson json = new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .registerTypeAdapter(Double.class, (com.google.gson.JsonSerializer<Double>) (value, type, context) ->
                        Double.isFinite(value) ? new JsonPrimitive(value) : com.google.gson.JsonNull.INSTANCE)
                .create();
        print("%s", json.toJson(object));
    }

    void note(String message) {
        spec.commandLine().getErr().println(message);
    }

    void warn(String message) {
        note(WARNING + message);
    }
}
