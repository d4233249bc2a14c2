package org.switchid.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    @TempDir
    Path folder;

    @Test
    void aTrialThatRanOutOfMemoryIsTriedAgain() {
        Search search = Search.over(SearchTest.space(1).modes(1, 1))
                .trials(2)
                .halving(false)
                .log(folder.resolve("log"));
        Backend starved = new Backend() {
            @Override
            public void run(List<Task> tasks, BiConsumer<Task, Result> ended) {
                tasks.forEach(task -> ended.accept(
                        task, Result.failed(new IllegalStateException(new OutOfMemoryError("Java heap space")), 0)));
            }

            @Override
            public int width() {
                return 1;
            }

            @Override
            public void close() {}
        };
        assertThatThrownBy(() -> search.run(SearchTest.DATA, score -> starved))
                .hasMessageContaining("ran out of memory");
        assertThat(search.run(SearchTest.DATA).leaderboard())
                .hasSize(2)
                .allMatch(trial -> trial.failure().isEmpty());
    }

    @Test
    void anExecutorFollowsTheDriversClockAndNotItsOwn() {
        AtomicLong local = new AtomicLong(9_000_000);
        SweepClock clock = new SweepClock(local::get);
        HeldOutScore score =
                new HeldOutScore(SearchTest.DATA, SearchTest.space(1).base(), 0.3);
        Task task = new Task(0, SearchTest.space(1).base(), Stage.BRIEF, 500, 500);
        clock.told(100);
        assertThat(task.run(score, clock::now).failure()).isNull();
        // A task of the same batch that waited in the queue.
        local.addAndGet(401);
        clock.told(100);
        assertThat(task.run(score, clock::now).isOutOfTime()).isTrue();
    }
}
