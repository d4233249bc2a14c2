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
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.data.internal.Checks;
import org.switchid.network.Network;
import org.switchid.network.internal.Structure;

/** One network in the form that DL4J's ModelSerializer reads, with no Java serialization and no time stamps. */
public final class NetworkFile {
    private static final String CONFIGURATION = "configuration.json";
    private static final String WEIGHTS = "coefficients.bin";
    private static final int MOST_CONFIGURATION_BYTES = 4 << 20;

    private NetworkFile() {}

    /** The file's bytes. A network that could not be read back is refused. */
    public static byte[] write(Network network) {
        JsonElement configuration = JsonParser.parseString(Structure.of(network).json());
        AllowedClasses.check(configuration);
        clearSeeds(configuration);
        ByteArrayOutputStream weights = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(weights)) {
            Nd4j.write(Nd4j.createFromArray(network.weights()).reshape(1, network.weightCount()), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Archive.pack(new TreeMap<>(Map.of(
                CONFIGURATION,
                configuration.toString().getBytes(StandardCharsets.UTF_8),
                WEIGHTS,
                weights.toByteArray())));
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

    /** Reads a network. */
    public static Network read(byte[] bytes) throws IOException {
        Map<String, byte[]> entries = Archive.unpack(bytes, Archive.MOST_BYTES);
        byte[] json = Archive.entry(entries, CONFIGURATION);
        Checks.require(
                json.length <= MOST_CONFIGURATION_BYTES, "a network's configuration is longer than the limit of 4 MB");
        JsonElement configuration = JsonParser.parseString(new String(json, StandardCharsets.UTF_8));
        AllowedClasses.check(configuration);
        // DL4J gets the checked tree and not the original text, in which a repeated key could hide a class.
        return Network.of(
                ComputationGraphConfiguration.fromJson(configuration.toString()),
                weights(Archive.entry(entries, WEIGHTS)));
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
