package org.switchid.io.internal.results;

import org.switchid.inference.Interval;
import org.switchid.inference.OnlineFilter;
import org.switchid.inference.Trajectory;

/** What a model says of one row. */
public interface Answer {
    int mode();

    double probability(int mode);

    double output(int output);

    double std(int output);

    Interval interval(int output, double probability);

    /** A row of a trajectory. */
    record OfRow(Trajectory trajectory, int row) implements Answer {
        @Override
        public int mode() {
            return trajectory.mode(row);
        }

        @Override
        public double probability(int mode) {
            return trajectory.probability(row, mode);
        }

        @Override
        public double output(int output) {
            return trajectory.output(row, output);
        }

        @Override
        public double std(int output) {
            return trajectory.std(row, output);
        }

        @Override
        public Interval interval(int output, double probability) {
            return trajectory.interval(row, output, probability);
        }
    }

    /** The last row of a filter. */
    record OfFilter(OnlineFilter filter) implements Answer {
        @Override
        public int mode() {
            return filter.mode();
        }

        @Override
        public double probability(int mode) {
            return filter.probability(mode);
        }

        @Override
        public double output(int output) {
            return filter.output(output);
        }

        @Override
        public double std(int output) {
            return filter.std(output);
        }

        @Override
        public Interval interval(int output, double probability) {
            return filter.interval(output, probability);
        }
    }
}
