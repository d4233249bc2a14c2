package org.switchid.inference.internal.streaming;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.codec.digest.DigestUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.inference.internal.StateCopier;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.SwitchingModel;

/** A filter's state as bytes: a mark, the version, the kind of filter, the model's fingerprint, the numbers, and a checksum. */
public final class Snapshots {
    private static final byte[] MARK = "switchid-state".getBytes(StandardCharsets.US_ASCII);
    private static final byte VERSION = 1;
    private static final int FINGERPRINT = 32;
    private static final int HEAD = MARK.length + 2 + FINGERPRINT;

    private final byte[] fingerprint;
    private final boolean adaptive;
    private final Consumer<StateCopier> state;

    /** @param state hands every number of the filter to a copier */
    public Snapshots(SwitchingModel model, boolean adaptive, Consumer<StateCopier> state) {
        fingerprint = fingerprint(model);
        this.adaptive = adaptive;
        this.state = state;
    }

    /** The state as it stands. */
    public byte[] take() {
        double[] numbers = numbers();
        ByteBuffer bytes = ByteBuffer.allocate(HEAD + Double.BYTES * numbers.length + Integer.BYTES);
        bytes.put(MARK).put(VERSION).put((byte) (adaptive ? 1 : 0)).put(fingerprint);
        Arrays.stream(numbers).forEach(bytes::putDouble);
        return bytes.putInt(checksum(bytes.array())).array();
    }

    /** Takes the state from a snapshot, or refuses that and changes nothing. */
    public void restore(byte[] snapshot) {
        check(snapshot);
        double[] before = numbers();
        Checks.require(
                snapshot.length == HEAD + Double.BYTES * before.length + Integer.BYTES,
                "the filter's state is damaged");
        try {
            read(ByteBuffer.wrap(snapshot, HEAD, Double.BYTES * before.length).asDoubleBuffer());
        } catch (BadInputException e) {
            read(DoubleBuffer.wrap(before));
            throw e;
        }
    }

    private void check(byte[] snapshot) {
        Checks.require(
                snapshot.length >= HEAD + Integer.BYTES
                        && Arrays.equals(snapshot, 0, MARK.length, MARK, 0, MARK.length),
                "this is no state of a switchid filter");
        Checks.require(
                ByteBuffer.wrap(snapshot).getInt(snapshot.length - Integer.BYTES) == checksum(snapshot),
                "the filter's state is damaged");
        Checks.require(snapshot[MARK.length] == VERSION, "the filter's state was saved by a later release");
        Checks.require(
                Arrays.equals(snapshot, HEAD - FINGERPRINT, HEAD, fingerprint, 0, FINGERPRINT),
                "the filter's state is that of another model");
        Checks.require(
                (snapshot[MARK.length + 1] != 0) == adaptive,
                "the state is that of a filter that %s, but this one %s",
                adaptive ? "does not adapt" : "adapts",
                adaptive ? "does" : "does not");
    }

    private double[] numbers() {
        DoubleStream.Builder numbers = DoubleStream.builder();
        state.accept(value -> {
            numbers.add(value);
            return value;
        });
        return numbers.build().toArray();
    }

    private void read(DoubleBuffer numbers) {
        state.accept(old -> numbers.get());
    }

    private static int checksum(byte[] snapshot) {
        CRC32 sum = new CRC32();
        sum.update(snapshot, 0, snapshot.length - Integer.BYTES);
        return (int) sum.getValue();
    }

    /** Of the numbers that shape a filter's state. Probabilities count in single precision, since loading normalises them again. */
    private static byte[] fingerprint(SwitchingModel model) {
        List<double[]> parts = new ArrayList<>();
        for (Mode mode : model.modes()) {
            Collections.addAll(
                    parts,
                    weights(mode.stateMap()),
                    weights(mode.outputMap()),
                    mode.processNoise(),
                    mode.measurementNoise());
        }
        model.transitions().gate().ifPresent(gate -> parts.add(weights(gate)));
        for (double[] row : model.transitions().matrix()) {
            parts.add(Arrays.stream(row).map(value -> (float) value).toArray());
        }
        Stream.concat(model.scaling().inputs().stream(), model.scaling().outputs().stream())
                .forEach(scale -> parts.add(new double[] {scale.centre(), scale.spread()}));
        Collections.addAll(parts, model.transitions().endChances());
        model.seasons().forEach(season -> Collections.addAll(parts, season.values()));
        ByteBuffer bytes = ByteBuffer.allocate(parts.stream()
                .mapToInt(part -> Integer.BYTES + Double.BYTES * part.length)
                .sum());
        for (double[] part : parts) {
            bytes.putInt(part.length);
            Arrays.stream(part).forEach(bytes::putDouble);
        }
        return DigestUtils.sha256(bytes.array());
    }

    /** A function of the user's own shows nothing of itself. */
    private static double[] weights(ModeMap map) {
        return map instanceof ModeMap.Neural neural ? neural.network().weights() : new double[0];
    }
}
