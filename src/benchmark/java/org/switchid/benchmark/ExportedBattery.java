package org.switchid.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.switchid.SwitchId;
import org.switchid.data.Recording;
import org.switchid.data.internal.Checks;
import org.switchid.export.CTools;
import org.switchid.export.Export;
import org.switchid.inference.OnlineFilter;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.BatteryCell;
import org.switchid.training.Goal;

/** The battery's sensor in C: its size on a Cortex-M4, its error in float, and its speed beside Java's. */
final class ExportedBattery implements Experiment {
    private static final int FREE_ROWS = 100_000;
    private static final int TIMED_ROWS = 10_000;
    private static final int PASSES = 20;
    private static final int ROUNDS = 7;

    @Override
    public void run(Optional<Path> data, PrintStream out) throws IOException {
        Recording train =
                SwitchId.read(Path.of("datasets/battery_train.csv"), List.of("current_A", "voltage_V"), List.of("soc"));
        SwitchingModel model = SwitchId.fit(
                        SwitchId.settings()
                                .goal(Goal.SENSOR)
                                .restarts(2)
                                .iterations(6)
                                .build(),
                        train)
                .model();
        Path folder = Files.createTempDirectory("switchid");
        Export.write(model, Export.Target.C, folder);
        CTools tools = new CTools(folder);
        CTools.Footprint footprint = tools.firmware();
        Table table = new Table("The battery's sensor in C", "Measured", "Aim")
                .row("Flash on a Cortex-M4, with libm, bytes", Integer.toString(footprint.flash()), "32768")
                .row("RAM there, data + stack, bytes", footprint.data() + " + " + footprint.stack(), "4096")
                .row(
                        "Largest error of `float` in a free run of 100,000 rows, % of charge",
                        Table.number(100 * floatError(model, tools), 5), "0.01");
        addSpeed(table, model, tools).print(out);
        FileUtils.deleteDirectory(folder.toFile());
    }

    private static double floatError(SwitchingModel model, CTools tools) throws IOException {
        Recording run = BatteryCell.record(FREE_ROWS, 3);
        String rows = IntStream.range(0, FREE_ROWS)
                .mapToObj(t -> run.input(t, 0) + "," + run.input(t, 1) + ",\n")
                .collect(Collectors.joining("", "current_A,voltage_V,soc\n", ""));
        List<String> answers = tools.build("main.c", "-DMODEL_FLOAT -O2")
                .run(rows)
                .out()
                .lines()
                .toList();
        int column = List.of(answers.get(0).split(",", -1)).indexOf("soc");
        OnlineFilter filter = SwitchId.infer(model).filter();
        double largest = 0;
        for (int t = 0; t < FREE_ROWS; t++) {
            filter.update(run.inputs(t));
            double charge = Double.parseDouble(answers.get(t + 1).split(",", -1)[column]);
            largest = Math.max(largest, Math.abs(charge - filter.output(0)));
        }
        return largest;
    }

    /** The least CPU time of several rounds in turns, which leaves out Java's warm-up. */
    private static Table addSpeed(Table table, SwitchingModel model, CTools tools) throws IOException {
        Recording run = BatteryCell.record(TIMED_ROWS, 4);
        double[][] inputs = IntStream.range(0, TIMED_ROWS).mapToObj(run::inputs).toArray(double[][]::new);
        double[][] outputs =
                IntStream.range(0, TIMED_ROWS).mapToObj(run::outputs).toArray(double[][]::new);
        String rows = IntStream.range(0, TIMED_ROWS)
                .mapToObj(t -> inputs[t][0] + " " + inputs[t][1] + " " + outputs[t][0] + "\n")
                .collect(Collectors.joining());
        tools.with("timed.c").build("timed.c", "-O2");
        OnlineFilter filter = SwitchId.infer(model).filter();
        double inC = Double.POSITIVE_INFINITY;
        double inJava = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            CTools.Run timed = tools.run(rows, Integer.toString(PASSES));
            Checks.require(timed.exit() == 0, "the filter in C diverged");
            inC = Math.min(inC, Double.parseDouble(timed.out()));
            inJava = Math.min(inJava, cpuSeconds(filter, inputs, outputs));
        }
        double microseconds = 1e6 / (PASSES * TIMED_ROWS);
        return table.row(
                "An update in `double` at `-O2`, microseconds",
                Table.number(inC * microseconds, 2),
                String.format(Locale.ROOT, "%.2f, as in Java", inJava * microseconds));
    }

    private static double cpuSeconds(OnlineFilter filter, double[][] inputs, double[][] outputs) {
        long begin = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int pass = 0; pass < PASSES; pass++) {
            filter.reset();
            for (int t = 0; t < inputs.length; t++) {
                filter.update(inputs[t], outputs[t]);
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - begin) / 1e9;
    }
}
