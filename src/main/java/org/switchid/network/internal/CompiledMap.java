package org.switchid.network.internal;

import java.util.Arrays;

/** The fast path: runs a {@link Program} on primitive arrays, and allocates nothing. */
final class CompiledMap extends DifferentiableMap {
    private final Operation[] operations;
    private final int outputStart;
    private final Tape tape;

    CompiledMap(Program program, double[] weights, int offset) {
        super(program.inputSize(), program.output().size(), offset, program.weightCount());
        operations = program.operations().toArray(Operation[]::new);
        outputStart = program.output().start();
        tape = new Tape(program.valueCount(), weights, offset);
    }

    @Override
    public double[] evaluate(double[] state, double[] input) {
        System.arraycopy(state, 0, tape.values, 0, state.length);
        System.arraycopy(input, 0, tape.values, state.length, input.length);
        for (Operation operation : operations) {
            operation.forward(tape);
        }
        System.arraycopy(tape.values, outputStart, value, 0, value.length);
        return value;
    }

    @Override
    public void differentiate(boolean withWeights) {
        for (int output = 0; output < value.length; output++) {
            Arrays.fill(tape.adjoints, 0);
            tape.adjoints[outputStart + output] = 1;
            double[] gradient = withWeights ? byWeight()[output] : null;
            if (gradient != null) {
                Arrays.fill(gradient, 0);
            }
            for (int i = operations.length - 1; i >= 0; i--) {
                operations[i].backward(tape, gradient);
            }
            System.arraycopy(tape.adjoints, 0, byArgument[output], 0, byArgument[output].length);
        }
    }
}
