package org.switchid.search;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.switchid.search.internal.Serialised;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * One Spark job for each batch, and one task for each trial. Spark runs a lost executor's tasks again. Everything travels as
 * bytes, which any serializer can carry: Kryo cannot make records.
 */
final class SparkBackend implements Backend {
    /** An executor serves one driver in all its life. */
    private static final SweepClock DRIVER_CLOCK = new SweepClock(SweepClock::here);

    private final JavaSparkContext context;
    private final Broadcast<byte[]> score;

    SparkBackend(JavaSparkContext context, HeldOutScore score) {
        this.context = context;
        this.score = context.broadcast(SerializationUtils.serialize(score));
    }

    private static final class Only extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]>
            implements Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public byte[] apply(scala.collection.Iterator<byte[]> partition) {
            return partition.next();
        }
    }

    @Override
    public void run(List<Task> tasks, BiConsumer<Task, Result> ended) {
        Broadcast<byte[]> shared = score;
        long sent = SweepClock.here();
        JavaRDD<byte[]> results = context.parallelize(
                        tasks.stream().map(SerializationUtils::serialize).toList(), tasks.size())
                .map(task -> {
                    DRIVER_CLOCK.told(sent);
                    return SerializationUtils.serialize(Serialised.read(task, Task.class)
                            .run(Serialised.read(shared.value(), HeldOutScore.class), DRIVER_CLOCK::now));
                });
        // collect() would hold every result back until the last, and a killed driver would lose them all.
        context.sc()
                .runJob(
                        results.rdd(),
                        new Only(),
                        (partition, result) -> {
                            synchronized (this) {
                                ended.accept(tasks.get((Integer) partition), Serialised.read(result, Result.class));
                            }
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.<byte[]>apply(byte[].class));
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
