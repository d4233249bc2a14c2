package org.switchid.io.internal.modelfile;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.switchid.data.internal.Checks;
import org.switchid.network.Network;
import org.switchid.network.internal.Structure;
import org.switchid.network.internal.dl4j.Trusted;
import org.switchid.network.internal.dl4j.Workspaces;

/** One network in the form that DL4J's ModelSerializer reads, with no Java serialization and no time stamps. */
public final class NetworkFile {
    private static final String CONFIGURATION = "configuration.json";
    private static final String WEIGHTS = "coefficients.bin";
    private static final int MOST_CONFIGURATION_BYTES = 4 << 20;
    private static final Pattern LOSS_WEIGHTS = Pattern.compile("\"weights\":(?!null)");

    private NetworkFile() {}

    /** The file's bytes. A network that could not be read back is refused. */
    public static byte[] write(Network network) {
        JsonElement configuration = JsonParser.parseString(Structure.of(network).json());
        AllowedClasses.check(configuration);
        clearSeeds(configuration);
        return Archive.pack(new TreeMap<>(Map.of(
                CONFIGURATION,
                configuration.toString().getBytes(StandardCharsets.UTF_8),
                WEIGHTS,
                bytes(network.weights()))));
    }

    /** A row of doubles as {@code Nd4j.write} gives it, which would need a back end: its shape's buffer, then its values'. */
    private static byte[] bytes(double[] weights) {
        // The rank, the shape, the strides, the flag for doubles, the stride between elements, and the order.
        long[] shape = {2, 1, weights.length, 1, 1, 1 << 14, 1, 'c'};
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            beginBuffer(out, shape.length, "LONG");
            for (long entry : shape) {
                out.writeLong(entry);
            }
            beginBuffer(out, weights.length, "DOUBLE");
            for (double weight : weights) {
                out.writeDouble(weight);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void beginBuffer(DataOutputStream out, int length, String type) throws IOException {
        out.writeUTF("MIXED_DATA_TYPES");
        out.writeLong(length);
        out.writeUTF(type);
    }

    /** DL4J's default seed is the time, which would make the files of equal models differ. The weights need no seed. */
    private static void clearSeeds(JsonElement element) {
        if (element.isJsonObject()) {
            element.getAsJsonObject()
                    .asMap()
                    .replaceAll((key, value) ->
                            key.equals("seed") && value.isJsonPrimitive() ? new JsonPrimitive(0) : value);
            element.getAsJsonObject().asMap().values().forEach(NetworkFile::clearSeeds);
        }
    }

    /** Reads a network from the entries of its file. */
    public static Network read(Map<String, byte[]> entries) throws IOException {
        byte[] json = Archive.entry(entries, CONFIGURATION);
        Checks.require(
                json.length <= MOST_CONFIGURATION_BYTES, "a network's configuration is longer than the limit of 4 MB");
        JsonElement configuration = JsonParser.parseString(new String(json, StandardCharsets.UTF_8));
        AllowedClasses.check(configuration);
        // DL4J gets the checked tree and not the original text, in which a repeated key could hide a class.
        return Network.of(new Trusted(parse(configuration.toString())), weights(Archive.entry(entries, WEIGHTS)));
    }

    /** Only a weighted loss holds an ND4J array, which must outlive the caller's workspace. The rest needs no back end. */
    private static ComputationGraphConfiguration parse(String json) {
        return LOSS_WEIGHTS.matcher(json).find()
                ? Workspaces.outside(() -> ComputationGraphConfiguration.fromJson(json))
                : ComputationGraphConfiguration.fromJson(json);
    }

    /** ND4J's own reader would allocate whatever length the file claims, off the heap. */
    private static double[] weights(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        in.skipNBytes((long) Long.BYTES * bufferLength(in, "LONG"));
        double[] weights = new double[bufferLength(in, "DOUBLE")];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = in.readDouble();
        }
        return weights;
    }

    private static int bufferLength(DataInputStream in, String type) throws IOException {
        in.readUTF();
        long length = in.readLong();
        Checks.require(
                in.readUTF().equals(type) && length >= 0 && length <= in.available() / Long.BYTES,
                "a network's weights are no vector of doubles");
        return (int) length;
    }
}
