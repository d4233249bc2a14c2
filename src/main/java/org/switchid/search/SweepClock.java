package org.switchid.search;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.LongSupplier;

/**
 * The time in milliseconds as the sweep's own machine counts it, which has no meaning on another. There, each batch tells the
 * time at which it was sent. It can only arrive later, so the batch that came soonest sets this clock.
 */
final class SweepClock {
    private final LongSupplier local;
    private final LongAccumulator offset = new LongAccumulator(Math::max, Long.MIN_VALUE);

    /** A clock that goes at the pace of this one, once it has been {@link #told} the time. */
    SweepClock(LongSupplier local) {
        this.local = local;
    }

    /** This machine's time, which no change of its wall clock moves. */
    static long here() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Learns that the sweep's time is this or later. */
    void told(long time) {
        offset.accumulate(time - local.getAsLong());
    }

    long now() {
        return local.getAsLong() + offset.get();
    }
}
