package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.export.CTools;

class ExportCommandTest {
    private static final Path MODEL = Path.of("src/test/resources/released/0.1.0/markov.zip");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9][0-9.]*([eE][-+]?[0-9]+)?");

    @TempDir
    Path folder;

    @Test
    void itMakesTheFolderAndWritesThreeFiles() {
        Path out = folder.resolve("new/firmware");
        assertThat(Cli.ok("export", MODEL, "--to", "c", "--out", out).err()).contains("model.h");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("model.h", "model.c", "main.c");
    }

    @Test
    void aBadTargetOrFolderIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "kept");
        Cli.run("export", MODEL, "--to", "rust", "--out", folder).assertRefused("--to");
        Cli.run("export", MODEL, "--to", "c", "--out", "-").assertRefused("needs a folder");
        Cli.run("export", MODEL, "--to", "c", "--out", file).assertRefused("not a folder");
        Files.createDirectory(folder.resolve("main.c"));
        Cli.run("export", MODEL, "--to", "c", "--out", folder).assertRefused("main.c");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "main.c");
    }

    @Test
    void theExampleTreatsUntidyRowsAsWatchDoes() throws IOException {
        CTools program = example(CTools.SANITIZED);
        String header = "note, Y ,\"u\"";
        String rows = String.join(
                "\r\n",
                "\ufeff# a log",
                header,
                "\"a, \"\"b\"\"\",0.1,0.2",
                "",
                "# a comment",
                "gap,,0.3",
                "mark,n/a,on",
                "no input,0.1,",
                "text,0.1,soon",
                "short,0.1",
                "long,0.1,0.2,0.3",
                "infinite,1e999,0",
                header,
                "diverges,,1e300",
                "again,,0.1",
                "last,\"0.2\", 0.1");
        Cli watch = Cli.piped(rows, "watch", MODEL, "--interval", "0.8");
        CTools.Run run = program.run(rows, "--interval", "0.8");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(rounded(run.out())).hasSize(12).isEqualTo(rounded(watch.out()));
        assertThat(run.err()).contains("line 8", "left out", "diverged");

        assertThat(program.run("u,z\n1,2\n"))
                .isEqualTo(new CTools.Run(2, "", "standard input has no column named 'y'\n"));
        assertThat(program.run("").exit()).isEqualTo(2);
        assertThat(program.run(rows, "--interval", "1").exit()).isEqualTo(2);
        assertThat(program.run(rows, "--false-alarms").exit()).isEqualTo(2);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theExampleAnswersBeforeItsInputEnds() throws IOException {
        example("-O0");
        Process process = new ProcessBuilder(folder.resolve("program").toString()).start();
        try (Writer in = process.outputWriter()) {
            in.write("u,y\n0.1,0.2\n");
            in.flush();
            assertThat(process.inputReader().readLine()).startsWith("mode,");
            assertThat(process.inputReader().readLine()).matches("[01],.*,[01]");
        } finally {
            process.destroy();
        }
    }

    private CTools example(String flags) throws IOException {
        Cli.ok("export", MODEL, "--to", "c", "--out", folder);
        return new CTools(folder).build("main.c", flags);
    }

    private static List<String> rounded(String text) {
        return NUMBER.matcher(text)
                .replaceAll(number -> String.format(Locale.ROOT, "%.6g", Double.parseDouble(number.group())))
                .lines()
                .toList();
    }
}
