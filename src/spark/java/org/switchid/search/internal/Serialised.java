package org.switchid.search.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;

/** Objects that have travelled between a cluster's driver and its executors. */
public final class Serialised {

    private Serialised() {}

    /** Read here and not by a library, which Spark may have loaded where these classes cannot be seen. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and the executors must run the same jar", e);
        }
    }
}
