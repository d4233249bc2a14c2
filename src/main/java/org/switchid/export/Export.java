package org.switchid.export;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nd4j.autodiff.samediff.SameDiff;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.c.CExport;
import org.switchid.export.internal.fmu.FmuExport;
import org.switchid.export.internal.python.PythonExport;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.SwitchingModel;

/** Writes a model's filter, with its modes, intervals and alarm, as code that runs without Java. */
public final class Export {
    private Export() {}

    /** What to write. */
    public enum Target {
        /** C99 with no heap: {@code model.h}, {@code model.c} and the example {@code main.c}. */
        C,
        /** One file that needs only NumPy: {@code model.py}. */
        PYTHON,
        /** An FMI 2.0 unit for co-simulation: {@code model.fmu}. */
        FMU,
        /** One step of the model, without its filter, as the {@link SameDiffStep#graph} in {@code model.fb}. */
        SAMEDIFF
    }

    /**
     * What an export wrote.
     *
     * @param files each file's path
     * @param notes what the user should know about them
     */
    public record Result(List<Path> files, List<String> notes) {
        /** Copies the lists. */
        public Result {
            files = List.copyOf(files);
            notes = List.copyOf(notes);
        }
    }

    /**
     * Writes the target's files into a folder, which is made if it is missing. Each file is replaced whole or not at all.
     *
     * @throws BadInputException if a map is a Java function or has a layer that does not compile, or a file cannot be written
     */
    public static Result write(SwitchingModel model, Target target, Path folder) {
        ExportedModel exported = ExportedModel.of(model);
        List<String> notes = new ArrayList<>(target == Target.SAMEDIFF ? List.of() : exported.notes());
        List<Path> files = switch (target) {
            case C -> writeTexts(CExport.files(exported), folder);
            case PYTHON -> writeTexts(PythonExport.files(exported), folder);
            case FMU -> List.of(FmuExport.write(exported, made(folder), notes::add));
            case SAMEDIFF -> writeGraph(SameDiffStep.graph(model), folder);
        };
        return new Result(files, notes);
    }

    private static List<Path> writeGraph(SameDiff graph, Path folder) {
        ByteBuffer bytes = graph.asFlatBuffers(false);
        Path file = made(folder).resolve("model.fb");
        AtomicFile.write(
                file, out -> out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining()));
        return List.of(file);
    }

    private static Path made(Path folder) {
        Checks.require(
                !Files.exists(folder) || Files.isDirectory(folder), "cannot write into %s: it is not a folder", folder);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return folder;
        } catch (IOException e) {
            throw new BadInputException("cannot make the folder " + folder, e);
        }
    }

    /** All are checked first, so that a refusal leaves no files of two different models. */
    private static List<Path> writeTexts(Map<String, String> texts, Path folder) {
        List<Path> files = texts.keySet().stream().map(made(folder)::resolve).toList();
        files.forEach(AtomicFile::checkWritable);
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        return files;
    }
}
