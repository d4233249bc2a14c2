package org.switchid.io;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Version;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.io.internal.modelfile.Archive;
import org.switchid.io.internal.modelfile.Manifest;
import org.switchid.io.internal.modelfile.NetworkFile;
import org.switchid.model.SwitchingModel;
import org.switchid.network.Network;

/**
 * Saves and opens models. The file is a zip of a JSON manifest and each network in the form that DL4J's ModelSerializer
 * reads. Equal models give equal files, and every release opens the files of all earlier ones.
 */
public final class ModelFile {
    private static final String MANIFEST = "manifest.json";
    private static final int MOST_MANIFEST_BYTES = 8 << 20;
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private ModelFile() {}

    /** Writes the model beside the target and moves it into place, so that a failure leaves an existing file whole. */
    public static void save(SwitchingModel model, Path target) {
        byte[] bytes = bytes(model);
        AtomicFile.write(target, out -> out.write(bytes));
    }

    /** Writes the same bytes to a stream, which stays open. */
    public static void save(SwitchingModel model, OutputStream out) {
        try {
            out.write(bytes(model));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the model: " + e.getMessage(), e);
        }
    }

    private static byte[] bytes(SwitchingModel model) {
        Map<String, byte[]> entries = new TreeMap<>();
        Manifest manifest = Manifest.of(model, (name, network) -> entries.put(name, NetworkFile.write(network)));
        entries.put(MANIFEST, JSON.toJson(manifest).getBytes(StandardCharsets.UTF_8));
        return Archive.pack(entries);
    }

    /**
     * Opens a model.
     *
     * @throws BadInputException if the file is missing, damaged, from a newer release, or names a class that is not allowed
     */
    public static SwitchingModel load(Path file) {
        Checks.require(Files.exists(file), "%s: no such model file", file);
        Checks.require(!Files.isDirectory(file), "%s is a folder, not a model file", file);
        try (InputStream in = Files.newInputStream(file)) {
            return load(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot open the model " + file + ": "
                            + (e instanceof AccessDeniedException ? "no permission" : e.getMessage()),
                    e);
        }
    }

    /**
     * Opens a model from the rest of a stream, such as a resource of the class path. The stream stays open.
     *
     * @throws BadInputException as for a file, and if the stream is null, as that of a missing resource is
     */
    public static SwitchingModel load(@Nullable InputStream in) {
        if (in == null) {
            throw new BadInputException("cannot open the model: the stream is null, as that of a missing resource is");
        }
        return load(in, "in the stream");
    }

    private static SwitchingModel load(InputStream in, String name) {
        try {
            return read(in);
        } catch (BadInputException e) {
            throw new BadInputException("cannot open the model " + name + ": " + e.getMessage(), e);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("cannot open the model " + name + ": it is damaged or cut short", e);
        }
    }

    private static SwitchingModel read(InputStream in) throws IOException {
        byte[] bytes = Archive.upTo(in, Archive.MOST_BYTES, "is larger");
        Checks.require(bytes.length > 2 && bytes[0] == 'P' && bytes[1] == 'K', "it is not a switchid model file");

        Map<String, byte[]> entries = Archive.unpack(bytes, Archive.MOST_BYTES);
        return manifest(Archive.entry(entries, MANIFEST)).toModel(networks(entries));
    }

    /** All networks share one limit, and count as often as the manifest names them. */
    private static Function<String, Network> networks(Map<String, byte[]> entries) {
        int[] left = {Archive.MOST_BYTES};
        return name -> {
            try {
                Map<String, byte[]> parts = Archive.unpack(Archive.entry(entries, name), left[0]);
                parts.values().forEach(part -> left[0] -= part.length);
                return NetworkFile.read(parts);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private static Manifest manifest(byte[] bytes) {
        Checks.require(bytes.length <= MOST_MANIFEST_BYTES, "its manifest is longer than the limit of 8 MB");
        JsonObject json = JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8))
                .getAsJsonObject();
        Checks.require(
                new JsonPrimitive(Manifest.FORMAT).equals(json.get("format")), "it is not a switchid model file");
        int version = json.get("formatVersion").getAsInt();
        Checks.require(
                version <= Manifest.VERSION,
                "its format version %d is newer than the version %d that switchid %s reads: upgrade switchid",
                version,
                Manifest.VERSION,
                Version.current());
        Checks.require(version >= 1, "its format version %d does not exist", version);
        for (RecordComponent field : Manifest.class.getRecordComponents()) {
            checkField(json, field, version);
        }
        return JSON.fromJson(json, Manifest.class);
    }

    /** Gson would read a missing number as 0. */
    private static void checkField(JsonObject json, RecordComponent field, int version) {
        String name = field.getName();
        try {
            Object value = JSON.fromJson(json.get(name), field.getGenericType());
            Checks.require(value != null || !Manifest.requires(name, version), "its field '%s' is missing", name);
        } catch (JsonParseException | NumberFormatException e) {
            throw new BadInputException("its field '" + name + "' is damaged", e);
        }
    }
}
