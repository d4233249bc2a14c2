package org.switchid.data;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Phrases;

/**
 * Recordings of one system, of any lengths. No state or mode carries over from one to the next.
 *
 * @param recordings at least one, all with the same columns
 */
public record Dataset(List<Recording> recordings) {
    /** Checks that the recordings have the same columns. */
    public Dataset {
        recordings = List.copyOf(recordings);
        Checks.require(!recordings.isEmpty(), "a data set needs at least one recording");
        Recording first = recordings.get(0);
        for (Recording other : recordings) {
            Checks.require(other.columns().equals(first.columns()), "the columns differ: %s, but %s", first, other);
        }
    }

    /** A data set of these recordings. */
    public static Dataset of(Recording... recordings) {
        return new Dataset(List.of(recordings));
    }

    /** The columns that all recordings have. */
    public Columns columns() {
        return recordings.get(0).columns();
    }

    /** The rows of all recordings together. */
    public int rows() {
        return recordings.stream().mapToInt(Recording::rows).sum();
    }

    /** Whether any row's mode is known. */
    public boolean hasModes() {
        return recordings.stream().anyMatch(Recording::hasModes);
    }

    /** The fewest modes that a model of this data can have: one more than the highest known mode, and 0 if none is known. */
    public int modeCount() {
        return 1
                + recordings.stream()
                        .flatMapToInt(recording -> Arrays.stream(recording.modes()))
                        .max()
                        .orElseThrow();
    }

    /** One input over all rows of all recordings. */
    public double[] inputColumn(int column) {
        return recordings.stream()
                .flatMapToDouble(r -> Arrays.stream(r.inputColumn(column)))
                .toArray();
    }

    /** One output over all rows of all recordings. */
    public double[] outputColumn(int column) {
        return recordings.stream()
                .flatMapToDouble(r -> Arrays.stream(r.outputColumn(column)))
                .toArray();
    }

    /** The SHA-256 of the values and modes, in hexadecimal. Names play no part. */
    public String hash() {
        MessageDigest digest = DigestUtils.getSha256Digest();
        int inputs = columns().inputs().size();
        int outputs = columns().outputs().size();
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * (inputs + outputs + 2));
        for (Recording recording : recordings) {
            digest.update(buffer.clear()
                    .putInt(recording.rows())
                    .putInt(inputs)
                    .putInt(outputs)
                    .flip());
            for (int row = 0; row < recording.rows(); row++) {
                buffer.clear().putInt(recording.mode(row));
                for (int i = 0; i < inputs; i++) {
                    buffer.putDouble(recording.input(row, i));
                }
                for (int i = 0; i < outputs; i++) {
                    buffer.putLong(Double.doubleToLongBits(recording.output(row, i)));
                }
                digest.update(buffer.flip());
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    @Override
    public String toString() {
        return "Dataset: " + Phrases.count(recordings.size(), "recording") + ", " + Phrases.count(rows(), "row") + ", "
                + columns().inputs() + " -> " + columns().outputs();
    }
}
