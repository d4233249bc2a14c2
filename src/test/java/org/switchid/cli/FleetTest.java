package org.switchid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.io.ModelFile;
import org.switchid.io.RecordingReader;

class FleetTest {

    private static final Path TODAY = Path.of("datasets/pump_today.csv");
    private static final Path HEALTHY = Path.of("datasets/pump_log.csv");

    @TempDir
    static Path folder;

    private static Path model;

    @BeforeAll
    static void fit() {
        model = folder.resolve("pump.zip");
        Cli.ok(
                "fit",
                HEALTHY,
                "--time",
                "time",
                "--inputs",
                "speed*",
                "--outputs",
                "*",
                "--hidden",
                "none",
                "--model",
                model);
    }

    private static List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    @Test
    void aBadFileIsNamedAndCostsTheOthersNothing() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.csv"), "a,b\n1,2\n");
        Cli run = Cli.run(
                "segment",
                model,
                HEALTHY,
                bad,
                TODAY,
                "--events",
                folder.resolve("e.csv"),
                "--summary",
                folder.resolve("s.csv"),
                "--per",
                "day");
        run.assertRefused("bad.csv has no column", "1 of 3 files");
        assertThat(lines("e.csv"))
                .hasSize(2)
                .last()
                .asString()
                .matches("1,350,45\\d,2026-03-09 06:58:20,.*,pressure_bar,-0\\.(19|20)\\d*,.*,datasets.pump_today.csv");
        assertThat(lines("s.csv"))
                .hasSize(5)
                .first()
                .isEqualTo("recording,day,mode,name,rows,share,seconds,stays,file");
        assertThat(lines("s.csv").stream()
                        .filter(line -> line.startsWith("1,2026-03-09"))
                        .mapToInt(line -> Integer.parseInt(line.split(",", -1)[6]))
                        .sum())
                .isEqualTo(6000);
    }

    @Test
    void theTimeThatAModelRemembersAddsNoColumnAndIsNotNeeded() throws IOException {
        Cli.ok("segment", model, TODAY, "--segments", folder.resolve("g.csv"));
        assertThat(lines("g.csv").get(0)).isEqualTo("recording,start_row,end_row,mode,name,confidence");
        Path untimed = Files.writeString(
                folder.resolve("untimed.csv"), Files.readString(TODAY).replaceAll("(?m)^[^,]*,", ""));
        Cli.ok("predict", model, untimed, "--events", folder.resolve("u.csv"));
        assertThat(lines("u.csv")).hasSize(2).first().asString().doesNotContain("time");
    }

    @Test
    void aModelResamplesANewLogAsItsOwnUnlessToldNotTo() {
        Path coarse = folder.resolve("coarse.zip");
        Cli.ok(
                "fit",
                HEALTHY,
                "--time",
                "time",
                "--resample",
                30,
                "--outputs",
                "flow_m3h",
                "--modes",
                1,
                "--hidden",
                "none",
                "--model",
                coarse);
        assertThat(Cli.ok("predict", coarse, TODAY, "--out", folder.resolve("p.csv"))
                        .err())
                .contains("Wrote 200 rows");
        assertThat(Cli.ok("predict", coarse, TODAY, "--out", folder.resolve("p.csv"), "--as-is")
                        .err())
                .contains("Wrote 600 rows");
        assertThat(RecordingReader.like(ModelFile.load(coarse)).read(TODAY).rows())
                .isEqualTo(200);
    }

    @Test
    void watchEndsAfterARestartTheEventThatItBeganBefore() throws IOException {
        List<String> rows = Files.readAllLines(TODAY);
        Object[] watch = {"watch", model, "--events", folder.resolve("w.csv"), "--state", folder.resolve("state")};
        Cli.piped(String.join("\n", rows.subList(0, 400)), watch);
        assertThat(lines("w.csv")).hasSize(2).last().asString().startsWith("0,350,,2026-03-09 06:58:20,,");
        Cli.piped(rows.get(0) + "\n" + String.join("\n", rows.subList(400, rows.size())), watch);
        Cli.ok("predict", model, TODAY, "--events", folder.resolve("whole.csv"));
        assertThat(lines("w.csv"))
                .hasSize(3)
                .last()
                .asString()
                .startsWith(lines("whole.csv").get(1).substring(0, 78));
    }

    @Test
    @Timeout(60)
    void aSilentFeedBeginsAGapWhileWatchWaitsAndRowsOneStepApartMakeNone() throws IOException {
        String rows = String.join("\n", Files.readAllLines(TODAY).subList(0, 21)) + "\n";
        InputStream silence = new InputStream() {
            @Override
            public int read() throws IOException {
                while (lines("stale.csv").stream().noneMatch(line -> line.startsWith("0,19,,"))) {
                    LockSupport.parkNanos(20_000_000);
                }
                return -1;
            }

            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                return read();
            }
        };
        Cli.piped(
                new SequenceInputStream(new ByteArrayInputStream(rows.getBytes(StandardCharsets.UTF_8)), silence),
                "watch",
                model,
                "--events",
                folder.resolve("stale.csv"),
                "--stale",
                "1s");
        assertThat(lines("stale.csv"))
                .noneMatch(line -> line.startsWith("0,5,"))
                .last()
                .asString()
                .startsWith("0,19,19,")
                .contains(",gap,");
    }

    @Test
    void theReportBlamesTheMachineAndLinksToTheEvent() {
        Cli.ok("evaluate", model, TODAY, "--report", folder.resolve("r.html"));
        assertThat(folder.resolve("r.html")).content().contains("The machine changed", "data-from=\"350\"");
    }

    @Test
    void theHelpFitsAScreenAndTheRestComesOnRequest() {
        assertThat(Cli.ok("fit", "--help").out().lines())
                .hasSizeLessThan(24)
                .noneMatch(line -> line.contains("--covariance"));
        assertThat(Cli.ok("fit", "--help-all").out()).contains("--covariance");
    }
}
