package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.BadInputException;

class MutatedTextTest {
    private static final int TRIES = 400;
    private static final long MOST_BYTES = 256L << 20;
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");
    private static final List<String> PIECES = List.of(
            ",", ";", "\t", " ", "\n", "\r", "\"", "#", "-", ".", ":", "=", "\0", "\u00ff", "e99", "9", "NaN", "on",
            "u", "y", "Total");

    private record Sample(String text, RecordingReader reader) {}

    private static final List<Sample> SAMPLES = List.of(
            new Sample(
                    "Log\nt,u,y\nGain =,1,2\ns,V,V\n0,1,2.5\n1,-,3\n2,3,4\nMean,2,3\n",
                    READER.fill(Fill.LINEAR).time("t")),
            new Sample("\"u\" \"y\"\n\"1\" \"low\" 2\n\"2\" \"high\" NA\n\"3\" \"low\" 4\n", READER),
            new Sample(
                    "d;c;u;y\n13/06/2021;23.59.50;On;1,5\n14/06/2021;00.00.00;Off;-999\n14/06/2021;00.00.20;On;2\n;;;,,\n",
                    READER.time("d", "c").missing("-999").resample(7).averaging()),
            new Sample(
                    "#a,b\n,t,tag,v\n,0,u,on\n,9,u,off\n\n,v,t,tag\n,1.5,0,y\n,2,5,y\n,unknown,10,y\n,3,15,y\n",
                    READER.time("t").pivot(List.of("tag"), "v").resample(4).maxGap(50)));

    /** The time limit only ends a loop that never would. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anyDamageGivesAResultOrARefusalInBoundedMemory(@TempDir Path folder) throws IOException {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(1);
        Path file = folder.resolve("damaged.txt");
        int refused = 0;
        for (int i = 0; i < TRIES; i++) {
            Sample sample = SAMPLES.get(i % SAMPLES.size());
            String text = damaged(sample.text(), random);
            Files.writeString(file, text, StandardCharsets.ISO_8859_1);
            long before = thread.getCurrentThreadAllocatedBytes();
            try {
                assertThat(sample.reader().readAll(List.of(file)).rows()).isPositive();
            } catch (BadInputException e) {
                // A fault of the parser must not pass for a fault of the file.
                assertThat(e).as(text).hasNoCause();
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .as(text)
                    .isLessThan(MOST_BYTES);
        }
        assertThat(refused).isBetween(TRIES / 10, TRIES - TRIES / 10);
    }

    private static String damaged(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(12));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(from, text.substring(from, to).repeat(1 + random.nextInt(40)));
                case 2 -> text.replace(from, from + 1, piece);
                case 3 -> text.insert(from, piece);
                default -> text.setLength(Math.max(to, text.length() / 2));
            }
        }
        return text.toString();
    }
}
