package org.switchid.export.internal.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.switchid.export.internal.ExportedMap;
import org.switchid.export.internal.ExportedModel;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Nonlinearity;
import org.switchid.network.internal.Operation;
import org.switchid.network.internal.Program.Span;

/** A model's compiled maps as the tables that {@code maps.c} runs. */
final class Networks {
    private static final Nonlinearity NONE = new Nonlinearity(Nonlinearity.Kind.IDENTITY, 0, 0);

    private final List<Double> weights = new ArrayList<>();
    private final List<String> operations = new ArrayList<>();
    private final List<String> networks = new ArrayList<>();
    private int mostValues;

    private Networks() {}

    static void write(ExportedModel model, Source source) {
        Networks tables = new Networks();
        model.stateMaps.forEach(tables::add);
        model.outputMaps.forEach(tables::add);
        model.gate.ifPresentOrElse(tables::add, () -> tables.networks.add("{0, 0, 0}"));
        if (tables.operations.isEmpty()) {
            tables.operations.add(row("POINTWISE", new Span(0, 0), 0, 0, 0, 0, 0, NONE));
        }
        source.comment("The networks: each mode's state map, each mode's output map, and the gate.")
                .define("MOST_VALUES", tables.mostValues)
                .vector(
                        "WEIGHTS",
                        tables.weights.stream().mapToDouble(Double::doubleValue).toArray())
                .lines("operation OPERATIONS[]", tables.operations)
                .array("network NETWORKS[]", tables.networks);
    }

    private void add(ExportedMap map) {
        int first = operations.size();
        map.program().operations().forEach(operation -> operations.add(row(operation, map.weights())));
        networks.add("{" + first + ", " + operations.size() + ", "
                + map.program().output().start() + "}");
        mostValues = Math.max(mostValues, map.program().valueCount());
    }

    private String row(Operation operation, double[] source) {
        if (operation instanceof Operation.Dense dense) {
            DenseBlock block = dense.block();
            int first = weights.size();
            addWeights(block, source);
            Span target = new Span(dense.target(), block.units());
            return row("DENSE", target, dense.source(), first, block.inputs(), 0, 0, dense.activation());
        } else if (operation instanceof Operation.Pointwise each) {
            Span target = new Span(each.target(), each.source().size());
            return row("POINTWISE", target, each.source().start(), 0, 0, each.scale(), each.shift(), each.activation());
        } else if (operation instanceof Operation.Sum sum) {
            return row("SUM", sum.target(), sum.left(), sum.right(), 0, sum.sign(), 0, NONE);
        } else if (operation instanceof Operation.Product product) {
            return row("PRODUCT", product.target(), product.left(), product.right(), 0, 0, 0, NONE);
        }
        Operation.Maximum maximum = (Operation.Maximum) operation;
        return row("MAXIMUM", maximum.target(), maximum.left(), maximum.right(), 0, 0, 0, NONE);
    }

    private static String row(
            String kind, Span target, int left, int right, int width, double scale, double shift, Nonlinearity then) {
        return String.format(
                Locale.ROOT,
                "{%s, %d, %d, %d, %d, %d, %s, %s, %s, %s, %s}",
                kind,
                target.start(),
                target.size(),
                left,
                right,
                width,
                Source.real(scale),
                Source.real(shift),
                then.kind().name(),
                Source.real(then.a()),
                Source.real(then.b()));
    }

    /** A layer without biases gets zeros, so that the C has one kind of layer. */
    private void addWeights(DenseBlock block, double[] source) {
        for (int i = block.offset(); i < block.bias(0); i++) {
            weights.add(source[i]);
        }
        for (int unit = 0; unit < block.units(); unit++) {
            weights.add(block.hasBias() ? source[block.bias(unit)] : 0.0);
        }
    }
}
