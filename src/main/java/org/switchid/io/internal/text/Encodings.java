package org.switchid.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;
import org.switchid.data.internal.Checks;
import org.switchid.data.internal.Option;

/** Finds the encoding of a text file. */
final class Encodings {
    private static final int SAMPLE_BYTES = 8 << 20;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private Encodings() {}

    /** An encoding, and what a user should be told of it; empty if it is certain. */
    record Found(Charset encoding, String doubt) {}

    static Found detect(String name, Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(SAMPLE_BYTES);
        }
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new Found(Charset.forName("UTF-32"), "");
        } else if (start.startsWith("fffe") || mostlyZero(bytes, 1)) {
            return new Found(StandardCharsets.UTF_16LE, "");
        } else if (start.startsWith("feff") || mostlyZero(bytes, 0)) {
            return new Found(StandardCharsets.UTF_16BE, "");
        }
        long controls = IntStream.range(0, Math.min(bytes.length, 4096))
                .filter(i -> bytes[i] > 0 && bytes[i] < '\t')
                .count();
        Checks.require(controls < 32, "%s is neither text, an XLSX workbook nor a MATLAB file of version 6 or 7", name);
        // More input is said to follow, because the sample may end within a character.
        boolean broken = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
                .isError();
        if (!broken) {
            return new Found(StandardCharsets.UTF_8, "");
        }
        Charset guess = start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : legacy(bytes);
        return new Found(
                guess,
                "some bytes are not Unicode; it was read as " + guess + " (" + Option.ENCODING + " names another)");
    }

    /** Digits and separators in UTF-16 have a zero in every other byte. */
    private static boolean mostlyZero(byte[] bytes, int offset) {
        int pairs = Math.min(bytes.length, 4096) / 2;
        return 2
                        * IntStream.range(0, pairs)
                                .filter(i -> bytes[2 * i + offset] == 0 && bytes[2 * i + 1 - offset] != 0)
                                .count()
                > pairs;
    }

    private static Charset legacy(byte[] bytes) {
        String unicode = new String(bytes, StandardCharsets.UTF_8);
        long lost = unicode.chars().filter(c -> c == 0xfffd).count();
        if (unicode.chars().filter(c -> c > 0x7f).count() >= 3 * lost) {
            return StandardCharsets.UTF_8;
        }
        // The detector guesses wildly from a few accents and degree signs, which unlike other scripts stand alone.
        if (IntStream.range(2, bytes.length).noneMatch(i -> bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0)) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, Math.min(bytes.length, 1 << 18));
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
    }
}
