package org.switchid.search;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** One Spark job for each batch, and one task for each trial. Spark runs a lost executor's tasks again. */
final class SparkBackend implements Backend {
    private final JavaSparkContext context;
    private final Broadcast<HeldOutScore> score;

    SparkBackend(JavaSparkContext context, HeldOutScore score) {
        this.context = context;
        this.score = context.broadcast(score);
    }

    private static final class Only extends AbstractFunction1<scala.collection.Iterator<Result>, Result>
            implements Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public Result apply(scala.collection.Iterator<Result> partition) {
            return partition.next();
        }
    }

    @Override
    public void run(List<Task> tasks, BiConsumer<Task, Result> ended) {
        Broadcast<HeldOutScore> shared = score;
        JavaRDD<Result> results = context.parallelize(tasks, tasks.size()).map(task -> task.run(shared.value()));
        // collect() would hold every result back until the last, and a killed driver would lose them all.
        context.sc()
                .runJob(
                        results.rdd(),
                        new Only(),
                        (partition, result) -> {
                            synchronized (this) {
                                ended.accept(tasks.get((Integer) partition), result);
                            }
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.<Result>apply(Result.class));
    }

    @Override
    public int width() {
        return context.defaultParallelism();
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            score.destroy();
        }
    }
}
