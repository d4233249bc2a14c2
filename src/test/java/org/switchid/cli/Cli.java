package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One run of the command line in this JVM. */
record Cli(int exit, String out, String err) {
    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(exit, out.toString(), err.toString());
    }

    /** With this text on standard input. */
    static Cli piped(String text, Object... arguments) {
        return piped(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), arguments);
    }

    static Cli piped(InputStream in, Object... arguments) {
        InputStream before = System.in;
        System.setIn(in);
        try {
            return run(arguments);
        } finally {
            System.setIn(before);
        }
    }

    static Cli ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.exit()).as(result.err()).isZero();
        return result;
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    void assertRefused(String... words) {
        assertThat(exit).as(err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ");
        assertThat(out).isEmpty();
    }
}
