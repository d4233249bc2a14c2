package org.switchid.data.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** One text for each row, packed into one string, since a million strings would outweigh the numbers beside them. Immutable. */
public final class Texts extends AbstractList<String> implements RandomAccess {
    public static final Texts NONE = new Builder().build();

    private final String packed;
    /** Where each text begins, and where the last one ends. */
    private final int[] edges;

    private final int first;
    private final int size;

    private Texts(String packed, int[] edges, int first, int size) {
        this.packed = packed;
        this.edges = edges;
        this.first = first;
        this.size = size;
    }

    /** These texts, which are copied unless they are packed already. */
    public static Texts copyOf(List<String> texts) {
        if (texts instanceof Texts same) {
            return same;
        }
        Builder builder = new Builder();
        texts.forEach(builder::add);
        return builder.build();
    }

    @Override
    public String get(int row) {
        int at = first + Objects.checkIndex(row, size);
        return packed.substring(edges[at], edges[at + 1]);
    }

    @Override
    public int size() {
        return size;
    }

    /** The rows from {@code from} up to, but without, {@code to}; none if there are no texts. */
    public Texts slice(int from, int to) {
        return isEmpty() ? this : new Texts(packed, edges, first + Objects.checkFromToIndex(from, to, size), to - from);
    }

    /** The memory that the texts take, counted in numbers of 8 bytes. */
    public long footprint() {
        return (edges[first + size] - edges[first] + (long) Integer.BYTES * size) / Double.BYTES;
    }

    /** Collects texts row by row. */
    public static final class Builder {
        private final StringBuilder packed = new StringBuilder();
        private final IntStream.Builder edges = IntStream.builder().add(0);

        public void add(String text) {
            edges.add(packed.append(Objects.requireNonNull(text)).length());
        }

        /** The memory that the characters take so far, counted in numbers of 8 bytes. */
        public long footprint() {
            return packed.capacity() / Double.BYTES;
        }

        /** Call it once. */
        public Texts build() {
            int[] all = edges.build().toArray();
            return new Texts(packed.toString(), all, 0, all.length - 1);
        }
    }
}
