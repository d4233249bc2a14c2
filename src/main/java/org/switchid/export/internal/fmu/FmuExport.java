package org.switchid.export.internal.fmu;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.switchid.data.internal.WallClock;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.Templates;
import org.switchid.export.internal.c.CExport;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.Provenance;

/** Packs the filter in C, its wrapper, their description and a binary into one archive. */
public final class FmuExport {
    private static final List<String> UNITS = List.of("fmu.c", "model.c");

    /** A fixed date, so that equal models give equal archives. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private FmuExport() {}

    /** Writes {@code model.fmu} into the folder, and tells what the user should know about it. */
    public static Path write(ExportedModel model, Path folder, Consumer<String> notes) {
        return write(model, folder, SharedLibrary.findCompiler(), notes);
    }

    static Path write(ExportedModel exported, Path folder, Optional<Path> compiler, Consumer<String> notes) {
        Path file = folder.resolve("model.fmu");
        AtomicFile.checkWritable(file);
        if (exported.model.samplingStep().isEmpty()) {
            notes.accept("the model does not know its sampling step, so the FMU takes one row for each unit of time");
        }
        double seconds = WallClock.secondsPerUnit(
                exported.model.provenance().map(Provenance::settings).orElse(Map.of()));
        double step = exact(exported.model.samplingStep().orElse(1) * seconds);
        List<Variable> variables = Variables.of(exported.model);
        Map<String, String> sources = sources(exported);
        String guid =
                "{" + UUID.nameUUIDFromBytes(bytes(sources + ModelDescription.of("", step, variables, UNITS))) + "}";
        sources.put(
                "unit.h",
                header(guid, step, variables) + "#define UNIT_SECONDS " + seconds + "\n#define UNIT_NEEDS_DATES "
                        + (exported.needsDates ? 1 : 0) + "\n");

        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("modelDescription.xml", bytes(ModelDescription.of(guid, step, variables, UNITS)));
        sources.forEach((name, text) -> entries.put("sources/" + name, bytes(text)));
        binary(compiler, sources, notes).ifPresent(binary -> entries.put(SharedLibrary.entry(), binary));
        AtomicFile.write(file, stream -> stream.write(zipped(entries)));
        return file;
    }

    /** A step is measured to six digits. One that is a whole rate's but for those, as at 30 Hz, gets its other digits back. */
    private static double exact(double step) {
        double rate = Math.rint(1 / step);
        double rounded = new BigDecimal(step).round(new MathContext(12)).doubleValue();
        return rate > 1 && Math.abs(rate * step - 1) < 5e-5 ? 1 / rate : rounded;
    }

    private static Map<String, String> sources(ExportedModel model) {
        Map<String, String> sources = new TreeMap<>(CExport.files(model));
        sources.remove("main.c");
        sources.put("fmu.c", Templates.read(FmuExport.class, "fmu.c"));
        return sources;
    }

    private static String header(String guid, double step, List<Variable> variables) {
        String starts = variables.stream()
                .filter(variable -> variable.type() == Variable.Type.REAL
                        && !variable.start().isEmpty())
                .map(Variable::start)
                .collect(Collectors.joining(", ", "{", "}"));
        return String.join(
                "\n",
                "/* What the unit knows beyond its filter, as in modelDescription.xml. */",
                "#define UNIT_GUID \"" + guid + "\"",
                "#define UNIT_STEP " + step,
                "#define UNIT_START_VALUES " + starts,
                "");
    }

    private static Optional<byte[]> binary(
            Optional<Path> compiler, Map<String, String> sources, Consumer<String> notes) {
        String remedy = ", so the FMU holds only sources: compile them with the importing tool, or with 'fmpy compile'";
        if (compiler.isEmpty()) {
            notes.accept("no C compiler (cc, gcc or clang) is on the PATH" + remedy);
            return Optional.empty();
        }
        try {
            return Optional.of(SharedLibrary.build(compiler.get(), sources, UNITS));
        } catch (IOException e) {
            notes.accept(compiler.get() + " failed (" + e.getMessage() + ")" + remedy);
            return Optional.empty();
        }
    }

    private static byte[] zipped(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> content : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(content.getKey());
                entry.setTimeLocal(DATE);
                zip.putNextEntry(entry);
                zip.write(content.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
