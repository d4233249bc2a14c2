package org.switchid.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(
        named = "switchid.kernelStarts",
        matches = "\\d+",
        disabledReason = "needs JupyterLab: .ci/kernel-starts runs it")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class JupyterLabTest {
    @TempDir
    static Path scratch;

    private static Path examples;
    private static JupyterLab lab;

    @BeforeAll
    static void openAFolderWithAnEditedExample() throws Exception {
        Path folder = scratch.resolve("my data");
        examples = Files.createDirectories(folder.resolve("switchid-examples/notebooks"));
        Files.writeString(examples.resolve("1-first-fit.ipynb"), "edited");
        lab = new JupyterLab(folder, scratch);
    }

    @AfterAll
    static void close() {
        lab.close();
    }

    @Test
    void theExamplesAreCopiedAndEditsStay() {
        assertThat(examples.resolve("1-first-fit.ipynb")).hasContent("edited");
        assertThat(examples.resolve("2-battery.ipynb")).hasSameBinaryContentAs(Path.of("notebooks/2-battery.ipynb"));
        assertThat(examples.resolve("../datasets/pump_log.csv")).exists();
    }

    @Test
    void everyStartAnswers() throws Exception {
        for (int start = 1; start <= Integer.getInteger("switchid.kernelStarts"); start++) {
            long began = System.nanoTime();
            JupyterLab.Session kernel = lab.startKernel();
            assertThat(kernel.await(kernel.send("kernel_info_request", Map.of()), "kernel_info_reply"))
                    .contains("switchid");
            assertThat(kernel.await(
                            kernel.send(
                                    "history_request",
                                    Map.of("hist_access_type", "tail", "n", 1, "output", false, "raw", true)),
                            "history_reply"))
                    .contains("[]");
            long ready = System.nanoTime();
            assertThat(kernel.await(
                            kernel.execute("SwitchId.settings().modes(7).build().modes() * 6"), "execute_result"))
                    .contains("\"42\"");
            System.out.printf(
                    Locale.ROOT,
                    "start %d: kernel_info after %.1f s, first cell after %.1f s%n",
                    start,
                    (ready - began) / 1e9,
                    (System.nanoTime() - began) / 1e9);
            kernel.shutDown();
        }
    }

    @Test
    void anInterruptEndsAFitAndTheCellsBehindItButNotTheKernel() throws Exception {
        JupyterLab.Session kernel = lab.startKernel();
        String fit = kernel.execute("""
                var runs = 0;
                var endless = SwitchId.settings().modes(2).iterations(10_000).tolerance(0).restarts(100).build();
                var fit = SwitchId.fit(endless, PaperPlants.twoMode().record(1000, 1));
                runs++;
                """);
        String behind = kernel.execute("runs++");
        assertThat(kernel.await(fit, "update_display_data")).contains("<progress");
        kernel.interrupt();
        assertThat(kernel.await(fit, "error")).contains("Interrupted");
        assertThat(kernel.await(behind, "execute_reply")).contains("Aborted");
        assertThat(kernel.await(kernel.execute("runs + \" \" + fit.status()"), "execute_result"))
                .contains("0 CANCELLED");
        kernel.shutDown();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aBusyKernelEndsWhenJupyterIsKilled() throws Exception {
        JupyterLab.Session kernel = lab.startKernel();
        kernel.await(kernel.execute("System.out.println(1); Thread.sleep(1_000_000);"), "stream");
        List<ProcessHandle> kernels = lab.process
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
        assertThat(kernels).hasSize(1);
        lab.process.destroyForcibly();
        assertThat(kernels.get(0).onExit()).succeedsWithin(JupyterLab.PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
}
