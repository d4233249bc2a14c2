package org.switchid.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.switchid.data.internal.Option;
import org.switchid.io.ModelFile;
import org.switchid.model.SwitchingModel;
import org.switchid.search.internal.Serialised;

/** One Spark task for each data file. The executors must see the files under the driver's paths. Everything travels as bytes. */
final class SparkFiles implements FileCommand.Place {

    /** The driver holds the results of so many files for each core at once. */
    private static final int FILES_PER_CORE = 8;

    private final JavaSparkContext context;
    private final String[] arguments;
    private final Broadcast<byte[]> model;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Parcel(byte[] lines, Findings findings, String failure) implements Serializable {}

    SparkFiles(JavaSparkContext context, List<String> arguments, SwitchingModel model) {
        this.context = context;
        this.arguments = arguments.toArray(String[]::new);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ModelFile.save(model, bytes);
        this.model = context.broadcast(bytes.toByteArray());
    }

    @Override
    public void run(List<Path> files, Serializable question, Consumer<Spool.Result> results) {
        String[] words = arguments;
        Broadcast<byte[]> shared = model;
        byte[] asked = SerializationUtils.serialize(question);
        String folder = Path.of("").toAbsolutePath().toString();
        int batch = FILES_PER_CORE * context.defaultParallelism();
        for (int from = 0; from < files.size(); from += batch) {
            List<String> names = files.subList(from, Math.min(files.size(), from + batch)).stream()
                    .map(Path::toString)
                    .toList();
            context.parallelize(names, names.size())
                    .map(name -> work(words, shared.value(), folder, name, asked))
                    .collect()
                    .forEach(bytes -> results.accept(unpacked(Serialised.read(bytes, Parcel.class))));
        }
    }

    private static byte[] work(String[] arguments, byte[] model, String folder, String name, byte[] question)
            throws IOException {
        FileCommand command = (FileCommand) Main.commandLine(arguments)
                .parseArgs(arguments)
                .subcommand()
                .commandSpec()
                .userObject();
        Path file = Path.of("").toAbsolutePath().toString().equals(folder)
                ? Path.of(name)
                : Path.of(folder).resolve(name);
        List<Spool.Result> done = new ArrayList<>();
        Option.asFlags(() -> {
            done.add(Spool.of(
                    file,
                    sink -> command.on(
                            ModelFile.load(new ByteArrayInputStream(model)),
                            file,
                            Serialised.read(question, Serializable.class),
                            sink)));
            return 0;
        });
        Spool.Result result = done.get(0);
        try {
            return SerializationUtils.serialize(
                    new Parcel(Files.readAllBytes(result.lines()), result.findings(), result.failure()));
        } finally {
            Files.delete(result.lines());
        }
    }

    private static Spool.Result unpacked(Parcel parcel) {
        try {
            return new Spool.Result(
                    Files.write(Files.createTempFile("switchid-", ".lines"), parcel.lines()),
                    parcel.findings(),
                    parcel.failure());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write a temporary file: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
