package org.switchid.export.internal.fmu;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.switchid.export.internal.fmu.Variable.Causality;
import org.switchid.inference.Alarms;
import org.switchid.model.SwitchingModel;

/** Names and numbers a unit's variables. Within each type their order is that of the enums in {@code fmu.c}. */
final class Variables {
    private final SwitchingModel model;
    private final List<Variable> all = new ArrayList<>();

    /** Importers keep this name for their own clock. */
    private final Set<String> taken = new HashSet<>(Set.of("time"));

    private final List<String> inputs;
    private final List<String> outputs;

    /** The user's columns choose their names first, and an added one gives way. */
    private Variables(SwitchingModel model) {
        this.model = model;
        outputs = model.columns().outputs().stream().map(this::claim).toList();
        inputs = model.columns().inputs().stream().map(this::claim).toList();
    }

    static List<Variable> of(SwitchingModel model) {
        Variables variables = new Variables(model);
        variables.addSettable();
        variables.addPredictions();
        variables.addVerdicts();
        return List.copyOf(variables.all);
    }

    private void addSettable() {
        for (int i = 0; i < inputs.size(); i++) {
            String centre = Double.toString(model.scaling().inputs().get(i).centre());
            add(inputs.get(i), Variable.Type.REAL, Causality.INPUT, centre, "Input " + i + " of the model");
        }
        for (int o = 0; o < outputs.size(); o++) {
            String centre = Double.toString(model.scaling().outputs().get(o).centre());
            String value = claim(outputs.get(o) + "_measured");
            String flag = claim(outputs.get(o) + "_is_measured");
            add(value, Variable.Type.REAL, Causality.INPUT, centre, "The measurement, read while " + flag + " is true");
            add(flag, Variable.Type.BOOLEAN, Causality.INPUT, "false", "Whether " + value + " holds a measurement");
        }
        String rate = Double.toString(Alarms.FALSE_ALARMS);
        add(
                claim("false_alarms"),
                Variable.Type.REAL,
                Causality.PARAMETER,
                rate,
                "The share of usual rows with an alarm");
        if (!model.seasons().isEmpty()) {
            add(
                    claim("clock_offset"),
                    Variable.Type.REAL,
                    Causality.PARAMETER,
                    "0.0",
                    "What the log's own clock is ahead of the simulation's time. Stamps count in seconds from the start of 1970");
        }
    }

    private void addPredictions() {
        for (String output : outputs) {
            add(
                    output,
                    Variable.Type.REAL,
                    Causality.OUTPUT,
                    "",
                    "Predicted from the row's inputs and earlier measurements");
        }
        for (String output : outputs) {
            addOutput(output + "_std", Variable.Type.REAL, "The standard deviation of " + output);
        }
        List<String> names = model.modeNames();
        for (int k = 0; k < model.modes().size(); k++) {
            String name = k < names.size() ? ", " + printable(names.get(k)) : "";
            addOutput("p_" + k, Variable.Type.REAL, "The probability of mode " + k + name);
        }
    }

    private void addVerdicts() {
        addOutput("mode", Variable.Type.INTEGER, "The likeliest mode, from 0");
        addOutput("novelty", Variable.Type.REAL, "One usual row in ten exceeds 1, one in a hundred 2, and so on");
        addOutput("alarm", Variable.Type.BOOLEAN, "Whether the row fits no known mode");
        addOutput("blame", Variable.Type.INTEGER, "The output that is most to blame for the novelty, from 0");
        addOutput("row", Variable.Type.INTEGER, "The row to which the outputs belong, from 0 at the start time");
    }

    private void addOutput(String name, Variable.Type type, String description) {
        add(claim(name), type, Causality.OUTPUT, "", description);
    }

    private void add(String name, Variable.Type type, Causality causality, String start, String description) {
        int reference = (int) all.stream().filter(other -> other.type() == type).count();
        all.add(new Variable(name, type, reference, causality, start, description));
    }

    private String claim(String wanted) {
        String name = printable(wanted);
        return taken.add(name) ? name : claim(name + "_");
    }

    /** XML cannot hold these characters, or an attribute would not keep them. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{fffe}\\x{ffff}]", "_");
    }
}
