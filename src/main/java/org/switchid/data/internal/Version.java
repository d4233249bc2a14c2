package org.switchid.data.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The library's version, as the build wrote it. */
public final class Version {
    private Version() {}

    /** Reads the version. */
    public static String current() {
        try (InputStream in = Version.class.getResourceAsStream("/org/switchid/version.properties")) {
            Properties properties = new Properties();
            properties.load(Objects.requireNonNull(in, "the jar lacks version.properties"));
            return Objects.requireNonNull(properties.getProperty("version"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
