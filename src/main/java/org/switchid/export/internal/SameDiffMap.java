package org.switchid.export.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.factory.Nd4j;
import org.switchid.network.internal.DenseBlock;
import org.switchid.network.internal.Nonlinearity;
import org.switchid.network.internal.Operation;
import org.switchid.network.internal.Program.Span;

/** Writes a compiled map into a SameDiff graph, in operations whose gradients ND4J gets right. */
public final class SameDiffMap {
    /** Stands for 0 under a logarithm. */
    private static final double TINY = 1e-300;

    private final SameDiff graph;
    private final double[] weights;

    /** The runs of the program's values so far, each {@code [batch, size]}. */
    private final Map<Span, SDVariable> pieces = new LinkedHashMap<>();

    private SameDiffMap(SameDiff graph, double[] weights) {
        this.graph = graph;
        this.weights = weights;
    }

    /** The map's value for these runs of its arguments. */
    public static SDVariable of(SameDiff graph, ExportedMap map, Map<Span, SDVariable> arguments) {
        SameDiffMap writer = new SameDiffMap(graph, map.weights());
        writer.pieces.putAll(arguments);
        map.program().operations().forEach(writer::write);
        return writer.read(
                map.program().output().start(), map.program().output().size());
    }

    /** A constant matrix of doubles. ND4J would keep a plain number as a float. */
    public static SDVariable constant(
            SameDiff graph, int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        return graph.constant(Nd4j.createFromArray(IntStream.range(0, rows * columns)
                        .mapToDouble(i -> entry.applyAsDouble(i / columns, i % columns))
                        .toArray())
                .reshape('c', rows, columns));
    }

    /** The values times a constant matrix. ND4J's gradient of a matrix product fails where that is one number. */
    public static SDVariable times(
            SDVariable values, int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        SameDiff graph = values.getSameDiff();
        return columns > 1
                ? values.mmul(constant(graph, rows, columns, entry))
                : values.mul(constant(graph, 1, rows, (one, row) -> entry.applyAsDouble(row, 0)))
                        .sum(true, 1);
    }

    private SDVariable number(double value) {
        return constant(graph, 1, 1, (row, column) -> value);
    }

    private SDVariable read(int start, int size) {
        SDVariable whole = pieces.get(new Span(start, size));
        return whole != null ? whole : product(start, size, size, (from, to) -> from.equals(to) ? 1 : 0);
    }

    /** A run of values times a matrix, piece by piece. */
    private SDVariable product(int start, int size, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
        return pieces.entrySet().stream()
                .filter(piece -> piece.getKey().start() < start + size
                        && start < piece.getKey().start() + piece.getKey().size())
                .map(piece -> times(piece.getValue(), piece.getKey().size(), columns, (row, column) -> {
                    int index = piece.getKey().start() + row - start;
                    return index >= 0 && index < size ? entry.applyAsDouble(index, column) : 0;
                }))
                .reduce(SDVariable::add)
                .orElseThrow();
    }

    private void write(Operation operation) {
        if (operation instanceof Operation.Dense dense) {
            DenseBlock block = dense.block();
            SDVariable sum = product(
                            dense.source(),
                            block.inputs(),
                            block.units(),
                            (input, unit) -> weights[block.weight(input, unit)])
                    .add(constant(
                            graph, 1, block.units(), (row, unit) -> block.hasBias() ? weights[block.bias(unit)] : 0));
            pieces.put(new Span(dense.target(), block.units()), activated(dense.activation(), sum));
        } else if (operation instanceof Operation.Pointwise each) {
            SDVariable moved = read(each.source().start(), each.source().size())
                    .mul(number(each.scale()))
                    .add(number(each.shift()));
            pieces.put(new Span(each.target(), each.source().size()), activated(each.activation(), moved));
        } else if (operation instanceof Operation.Sum sum) {
            join(
                    sum.left(),
                    sum.right(),
                    sum.target(),
                    (left, right) -> sum.sign() > 0 ? left.add(right) : left.sub(right));
        } else if (operation instanceof Operation.Product product) {
            join(product.left(), product.right(), product.target(), SDVariable::mul);
        } else {
            Operation.Maximum maximum = (Operation.Maximum) operation;
            join(
                    maximum.left(),
                    maximum.right(),
                    maximum.target(),
                    (left, right) -> left.add(positive(right.sub(left))));
        }
    }

    private void join(int left, int right, Span target, BinaryOperator<SDVariable> operator) {
        pieces.put(target, operator.apply(read(left, target.size()), read(right, target.size())));
    }

    private SDVariable positive(SDVariable z) {
        return graph.nn.relu(z, 0);
    }

    private SDVariable activated(Nonlinearity function, SDVariable z) {
        double a = function.a();
        return switch (function.kind()) {
            case IDENTITY -> z;
            case TANH -> graph.math.tanh(z);
            case ARCTAN -> graph.math.atan(z);
            case SIGMOID -> graph.nn.sigmoid(z);
            case RELU -> positive(z);
            case LEAKY_RELU -> z.mul(number(a)).add(positive(z).mul(number(1 - a)));
            case ELU ->
                graph.math
                        .exp(z.sub(positive(z)))
                        .sub(1)
                        .mul(number(a))
                        .add(positive(z).mul(number(function.b())));
            case SWISH ->
                z.mul(graph.nn.sigmoid(z.mul(z.mul(z).mul(number(function.b())).add(number(a)))));
            case SOFTPLUS ->
                z.add(magnitude(z))
                        .div(2)
                        .add(graph.math.log(graph.math.exp(magnitude(z).neg()).add(1)));
            case SOFTSIGN -> z.div(magnitude(z).add(1));
            case EXP -> graph.math.exp(z);
            case POWER ->
                a == Math.rint(a)
                        ? graph.math.pow(z, a)
                        : graph.math.exp(
                                graph.math.log(positive(z).add(number(TINY))).mul(number(a)));
        };
    }

    private SDVariable magnitude(SDVariable z) {
        return positive(z).add(positive(z.neg()));
    }
}
