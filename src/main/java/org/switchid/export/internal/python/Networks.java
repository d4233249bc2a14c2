package org.switchid.export.internal.python;

import static org.switchid.export.internal.python.Literals.array;
import static org.switchid.export.internal.python.Literals.call;
import static org.switchid.export.internal.python.Literals.list;
import static org.switchid.export.internal.python.Literals.number;
import static org.switchid.export.internal.python.Literals.text;

import java.util.Arrays;
import java.util.Locale;
import org.switchid.export.internal.ExportedMap;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Nonlinearity;
import org.switchid.network.internal.Operation;
import org.switchid.network.internal.Program;
import org.switchid.network.internal.Program.Span;

/** A compiled map as a {@code Network} of {@code model.py}. */
final class Networks {
    private Networks() {}

    static String of(ExportedMap map) {
        Program program = map.program();
        return call(
                "Network",
                "size=" + program.valueCount(),
                "result=" + slice(program.output().start(), program.output().size()),
                "steps=" + list(program.operations().stream().map(operation -> step(operation, map.weights()))));
    }

    private static String step(Operation operation, double[] weights) {
        if (operation instanceof Operation.Dense dense) {
            return dense(dense, weights);
        } else if (operation instanceof Operation.Pointwise pointwise) {
            return pointwise(pointwise);
        } else if (operation instanceof Operation.Sum sum) {
            return call("Sum", operands(sum.left(), sum.right(), sum.target()), "sign=" + number(sum.sign()));
        } else if (operation instanceof Operation.Product product) {
            return call("Product", operands(product.left(), product.right(), product.target()));
        }
        Operation.Maximum maximum = (Operation.Maximum) operation;
        return call("Maximum", operands(maximum.left(), maximum.right(), maximum.target()));
    }

    private static String dense(Operation.Dense dense, double[] weights) {
        DenseBlock block = dense.block();
        double[][] rows = new double[block.units()][];
        Arrays.setAll(rows, unit -> Arrays.copyOfRange(weights, block.weight(0, unit), block.weight(0, unit + 1)));
        double[] biases = new double[block.units()];
        Arrays.setAll(biases, unit -> block.hasBias() ? weights[block.bias(unit)] : 0);
        return call(
                "Dense",
                "source=" + slice(dense.source(), block.inputs()),
                "target=" + slice(dense.target(), block.units()),
                "activation=" + activation(dense.activation()),
                "weights=" + array(rows),
                "biases=" + array(biases));
    }

    private static String pointwise(Operation.Pointwise pointwise) {
        Span source = pointwise.source();
        return call(
                "Pointwise",
                "source=" + slice(source.start(), source.size()),
                "target=" + slice(pointwise.target(), source.size()),
                "activation=" + activation(pointwise.activation()),
                "scale=" + number(pointwise.scale()),
                "shift=" + number(pointwise.shift()));
    }

    private static String activation(Nonlinearity activation) {
        String kind = text(activation.kind().name().toLowerCase(Locale.ROOT));
        return activation.a() == 0 && activation.b() == 0
                ? call("Activation", kind)
                : call("Activation", kind, number(activation.a()), number(activation.b()));
    }

    private static String operands(int left, int right, Span target) {
        int size = target.size();
        return "left=" + slice(left, size) + ", right=" + slice(right, size) + ", target="
                + slice(target.start(), size);
    }

    private static String slice(int start, int size) {
        return "slice(" + start + ", " + (start + size) + ")";
    }
}
