package org.switchid.network.internal;

import java.util.List;

/**
 * A compiled graph: operations in running order over one array of values, the graph's input first.
 *
 * @param operations each writes values that no other writes
 * @param inputSize the width of the graph's input
 * @param output where the result lies
 * @param valueCount the length of the array
 * @param weightCount the number of weights
 */
public record Program(List<Operation> operations, int inputSize, Span output, int valueCount, int weightCount) {
    /** A run of the array of values. */
    public record Span(int start, int size) {}
}
