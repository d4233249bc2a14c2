package org.switchid.network.internal;

import org.jspecify.annotations.Nullable;
import org.switchid.network.internal.Program.Span;

/** One step of a compiled graph, forwards and backwards. */
public sealed interface Operation {
    /** Writes this step's values. */
    void forward(Tape tape);

    /** Adds to the adjoints of this step's sources, and writes its weights' part of the gradient, which was 0, if there is one. */
    void backward(Tape tape, double @Nullable [] gradient);

    /** target = activation(W source + b). */
    record Dense(DenseBlock block, Nonlinearity activation, int source, int target) implements Operation {
        @Override
        public void forward(Tape tape) {
            double[] values = tape.values;
            double[] weights = tape.weights;
            int inputs = block.inputs();
            int row = tape.weightOffset + block.offset();
            int biases = tape.weightOffset + block.bias(0);
            for (int unit = 0; unit < block.units(); unit++, row += inputs) {
                double sum = block.hasBias() ? weights[biases + unit] : 0;
                for (int i = 0; i < inputs; i++) {
                    sum += weights[row + i] * values[source + i];
                }
                values[target + unit] = sum;
            }
            Activations.apply(activation, values, tape.slopes, target, block.units());
        }

        @Override
        public void backward(Tape tape, double @Nullable [] gradient) {
            double[] adjoints = tape.adjoints;
            double[] weights = tape.weights;
            double[] values = tape.values;
            int inputs = block.inputs();
            int units = block.units();
            int from = source;
            int row = block.offset();
            for (int unit = 0; unit < units; unit++, row += inputs) {
                double delta = adjoints[target + unit] * tape.slopes[target + unit];
                int weight = tape.weightOffset + row;
                if (delta == 0) {
                    continue;
                }
                if (gradient == null) {
                    for (int i = 0; i < inputs; i++) {
                        adjoints[from + i] += delta * weights[weight + i];
                    }
                    continue;
                }
                for (int i = 0; i < inputs; i++) {
                    adjoints[from + i] += delta * weights[weight + i];
                    gradient[row + i] = delta * values[from + i];
                }
                if (block.hasBias()) {
                    gradient[block.bias(unit)] = delta;
                }
            }
        }
    }

    /** target = activation(scale × source + shift). */
    record Pointwise(Nonlinearity activation, double scale, double shift, Span source, int target)
            implements Operation {
        @Override
        public void forward(Tape tape) {
            for (int i = 0; i < source.size(); i++) {
                tape.values[target + i] = scale * tape.values[source.start() + i] + shift;
            }
            Activations.apply(activation, tape.values, tape.slopes, target, source.size());
        }

        @Override
        public void backward(Tape tape, double @Nullable [] gradient) {
            for (int i = 0; i < source.size(); i++) {
                tape.adjoints[source.start() + i] += scale * tape.slopes[target + i] * tape.adjoints[target + i];
            }
        }
    }

    /** target = left + sign × right. */
    record Sum(int left, double sign, int right, Span target) implements Operation {
        @Override
        public void forward(Tape tape) {
            for (int i = 0; i < target.size(); i++) {
                tape.values[target.start() + i] = tape.values[left + i] + sign * tape.values[right + i];
            }
        }

        @Override
        public void backward(Tape tape, double @Nullable [] gradient) {
            for (int i = 0; i < target.size(); i++) {
                double adjoint = tape.adjoints[target.start() + i];
                tape.adjoints[left + i] += adjoint;
                tape.adjoints[right + i] += sign * adjoint;
            }
        }
    }

    /** target = left × right, entry by entry. */
    record Product(int left, int right, Span target) implements Operation {
        @Override
        public void forward(Tape tape) {
            for (int i = 0; i < target.size(); i++) {
                tape.values[target.start() + i] = tape.values[left + i] * tape.values[right + i];
            }
        }

        @Override
        public void backward(Tape tape, double @Nullable [] gradient) {
            for (int i = 0; i < target.size(); i++) {
                double adjoint = tape.adjoints[target.start() + i];
                tape.adjoints[left + i] += adjoint * tape.values[right + i];
                tape.adjoints[right + i] += adjoint * tape.values[left + i];
            }
        }
    }

    /** target = the larger of left and right, entry by entry. */
    record Maximum(int left, int right, Span target) implements Operation {
        @Override
        public void forward(Tape tape) {
            for (int i = 0; i < target.size(); i++) {
                tape.values[target.start() + i] = Math.max(tape.values[left + i], tape.values[right + i]);
            }
        }

        @Override
        public void backward(Tape tape, double @Nullable [] gradient) {
            for (int i = 0; i < target.size(); i++) {
                int larger = tape.values[left + i] >= tape.values[right + i] ? left : right;
                tape.adjoints[larger + i] += tape.adjoints[target.start() + i];
            }
        }
    }
}
