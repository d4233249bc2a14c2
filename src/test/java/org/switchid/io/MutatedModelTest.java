package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchid.data.BadInputException;
import org.switchid.inference.Inference;
import org.switchid.io.internal.modelfile.Archive;

/** Damage behind sound checksums, so that it reaches the parsers of the manifest, the graphs and the weights. */
class MutatedModelTest {
    private static final int TRIES = Integer.getInteger("switchid.mutations", 80);
    private static final long MOST_BYTES = 256L << 20;
    private static final long MOST_PROCESSOR_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<String> VALUES = List.of(
            "null",
            "0",
            "-1",
            "1",
            "3",
            "3000000",
            "500000000",
            "2147483647",
            "99999999999",
            "1e999",
            "1e-320",
            "true",
            "'NaN'",
            "''",
            "'in'",
            "'out'",
            "[]",
            "{}",
            "[null]",
            "[0,2,1]",
            "['in','in','in']",
            "[[[[1]]]]");

    /** A place in a JSON tree: what it holds, and how to replace that. */
    private record Slot(JsonElement value, Consumer<JsonElement> set) {}

    @ParameterizedTest
    @ValueSource(strings = {"lstm", "blended", "own-graph"})
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void eachMutantGivesAModelOrARefusalWithinTheCaps(String name, @TempDir Path folder) throws IOException {
        Path original = Path.of("src/test/resources/released/0.1.0", name + ".zip");
        byte[] sound = Files.readAllBytes(original);
        // Loading classes is no part of what is capped.
        ModelFile.load(original);
        Path file = folder.resolve("mutant.zip");
        int refused = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            Files.write(file, mutatedZip(sound, new SplittableRandom(seed)));
            long bytes = THREADS.getCurrentThreadAllocatedBytes();
            long nanos = THREADS.getCurrentThreadCpuTime();
            refused += opens(file) ? 0 : 1;
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - bytes)
                    .as("bytes of seed %d", seed)
                    .isLessThan(MOST_BYTES);
            assertThat(THREADS.getCurrentThreadCpuTime() - nanos)
                    .as("time of seed %d", seed)
                    .isLessThan(MOST_PROCESSOR_NANOS);
        }
        assertThat(refused).isStrictlyBetween(0, TRIES);
    }

    /** A model that opens must also make a filter, which allocates all that it needs to run. */
    private static boolean opens(Path file) {
        try {
            assertThat(Inference.of(ModelFile.load(file)).filter()).isNotNull();
            return true;
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining(file.toString());
            return false;
        }
    }

    private static byte[] mutatedZip(byte[] zip, SplittableRandom random) throws IOException {
        Map<String, byte[]> entries = Archive.unpack(zip, Archive.MOST_BYTES);
        String name = pick(List.copyOf(entries.keySet()), random);
        byte[] content = entries.get(name);
        if (name.endsWith(".zip")) {
            entries.put(name, mutatedZip(content, random));
        } else {
            entries.put(
                    name,
                    name.endsWith(".json") && random.nextInt(8) > 0
                            ? mutatedJson(content, random)
                            : mutatedBytes(content, random));
        }
        return Archive.pack(entries);
    }

    private static byte[] mutatedBytes(byte[] content, SplittableRandom random) {
        byte[] bytes =
                Arrays.copyOf(content, random.nextInt(4) == 0 ? 1 + random.nextInt(content.length) : content.length);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        return bytes;
    }

    /** Numbers are preferred, because they are what sizes are made of. */
    private static byte[] mutatedJson(byte[] content, SplittableRandom random) {
        JsonElement tree = JsonParser.parseString(new String(content, StandardCharsets.UTF_8));
        List<Slot> slots = slots(tree).toList();
        List<Slot> numbers = slots.stream()
                .filter(slot -> slot.value().toString().matches("[1-9]"))
                .toList();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            JsonElement value = random.nextInt(4) == 0
                    ? pick(slots, random).value().deepCopy()
                    : JsonParser.parseString(pick(VALUES, random));
            pick(random.nextBoolean() ? numbers : slots, random).set().accept(value);
        }
        return tree.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static Stream<Slot> slots(JsonElement parent) {
        List<Slot> slots = new ArrayList<>();
        if (parent.isJsonObject()) {
            parent.getAsJsonObject()
                    .entrySet()
                    .forEach(entry -> slots.add(new Slot(entry.getValue(), entry::setValue)));
        } else if (parent.isJsonArray()) {
            List<JsonElement> items = parent.getAsJsonArray().asList();
            IntStream.range(0, items.size())
                    .forEach(i -> slots.add(new Slot(items.get(i), value -> items.set(i, value))));
        }
        return slots.stream().flatMap(slot -> Stream.concat(Stream.of(slot), slots(slot.value())));
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
