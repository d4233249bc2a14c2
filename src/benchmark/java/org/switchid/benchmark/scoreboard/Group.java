package org.switchid.benchmark.scoreboard;

import org.apache.commons.math3.stat.StatUtils;

/** A row of the scoreboard: one kind of figure on one kind of data. */
enum Group {
    SERIES("Six measured series: one-step RMSE over ARX's", Mean.RATIO),
    MORE_SERIES("Other measured series: one-step RMSE over ARX's", Mean.RATIO),
    LOGS("Measured logs with modes: one-step RMSE over the last value's", Mean.RATIO),
    BENT("Bent plants: one-step RMSE over the noise", Mean.RATIO),
    CASES("Hard cases: RMSE over the last value's", Mean.RATIO),
    PAPER("The paper's plant, 3 states: free-run BFR below the limit", Mean.LOSS),
    PLANTS("Simulated plants: free-run BFR below the limit", Mean.LOSS),
    MEASURED_MODES("Measured logs: modes right, %", Mean.GAIN),
    GUIDED_MODES("The same with hints or labels: modes right, %", Mean.GAIN),
    CASE_MODES("Hard cases: modes right, %", Mean.GAIN),
    GENERATED_MODES("Generated plants: modes right, %", Mean.GAIN),
    STATES("Public state benchmarks: AMI", Mean.GAIN),
    SLOW_POLES("Slow lags: free-run BFR below the limit", Mean.LOSS),
    SIMULATED_RUNS("Simulated plants: free-run error, % of the spread", Mean.RATIO),
    MEASURED_RUNS("Measured plants: free-run error", Mean.RATIO),
    INTERVALS("Free runs: interval score", Mean.RATIO),
    COVERAGE("Free runs: 95% interval covers, %", Mean.COVERAGE),
    OPERATED_MODES("Loops, daily swings and fleets: modes right, %", Mean.GAIN),
    STEP_TESTS("Plants fitted in a closed loop: BFR of a step test", Mean.GAIN),
    CLOCKS("Offices and timers: RMSE over the last value's", Mean.RATIO),
    SKAB("SKAB: F1 of the alarms", Mean.GAIN),
    FAULTS("Other faults: rows flagged at 1% false alarms, %", Mean.GAIN);

    /** How a group's members add up, and which of them is the worst. */
    enum Mean {
        /** Lower is better, and members of any size count alike. */
        RATIO(0),
        LOSS(-1e9),
        GAIN(1e9),
        COVERAGE(95);

        final double ideal;

        Mean(double ideal) {
            this.ideal = ideal;
        }

        double of(double[] values) {
            return this == RATIO ? StatUtils.geometricMean(values) : StatUtils.mean(values);
        }
    }

    final String label;
    final Mean mean;

    Group(String label, Mean mean) {
        this.label = label;
        this.mean = mean;
    }
}
