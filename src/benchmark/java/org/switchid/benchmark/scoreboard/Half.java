package org.switchid.benchmark.scoreboard;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The tuning half may inform any choice. The check half informs none: it is run when a piece of work is finished. */
enum Half {
    TUNING("tune", 1001),
    CHECK("check", 7001);

    /** Its folder under {@code states}. */
    final String folder;

    private final long firstDraw;

    Half(String folder, long firstDraw) {
        this.folder = folder;
        this.firstDraw = firstDraw;
    }

    /** The one that {@code -Dhalf} names. */
    static Half chosen() {
        return valueOf(System.getProperty("half", "tuning").toUpperCase(Locale.ROOT));
    }

    /** The seeds of so many draws of a generator, times {@code -Ddraws}. */
    Stream<Long> draws(int count) {
        return LongStream.range(firstDraw, firstDraw + count * Long.getLong("draws", 1))
                .boxed();
    }

    /** The problems of this half. */
    List<Problem> problems(Path data) {
        return Stream.of(
                        PredictionProblems.of(this, data),
                        ModeProblems.of(this, data),
                        FreeRunProblems.of(this, data),
                        AlarmProblems.of(this, data),
                        OperationProblems.of(this))
                .flatMap(problems -> problems)
                .toList();
    }

    /** These problems if this is the tuning half, to which all data belong that were in view before the halves were made. */
    Stream<Problem> ifTuning(Stream<Problem> problems) {
        return this == TUNING ? problems : Stream.empty();
    }
}
