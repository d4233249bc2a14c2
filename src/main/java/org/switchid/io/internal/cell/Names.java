package org.switchid.io.internal.cell;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.file.CsvWriter;

/** Matches the names that users type with those in files. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final int MOST_LISTED = 8;

    private Names() {}

    /** The same for all spellings that differ in case, spacing or Unicode form. */
    public static String key(String name) {
        String plain = Normalizer.normalize(Cells.trimmed(name), Normalizer.Form.NFKC);
        return SPACES.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    /** The same, and regardless of a comment mark or of the apostrophe that guards a formula. */
    public static String columnKey(String name) {
        return key(Cells.uncommented(CsvWriter.unguarded(name.strip())));
    }

    /** Whether the name can stand for a position, counted from 1. */
    public static boolean isNumber(String name) {
        return name.strip().matches("\\d{1,9}");
    }

    /** Whether a column has this name, in any spelling. */
    public static boolean isAmong(List<String> header, String wanted) {
        String key = columnKey(wanted);
        return header.stream().anyMatch(name -> columnKey(name).equals(key));
    }

    /** The column with exactly this name, else with it in another spelling, else with this number from 1. */
    public static int find(String file, List<String> header, String wanted, String hint) {
        String key = columnKey(wanted);
        int[] found = matching(header, name -> name.equals(wanted.strip()));
        if (found.length == 0) {
            found = matching(header, name -> columnKey(name).equals(key));
        }
        Checks.require(
                found.length < 2,
                "%s has %d columns named '%s': choose one by its number, one of %s",
                file,
                found.length,
                wanted,
                Arrays.stream(found).limit(MOST_LISTED).map(i -> i + 1).boxed().toList());
        if (found.length == 1) {
            return found[0];
        }
        int number = isNumber(wanted) ? Integer.parseInt(wanted.strip()) : 0;
        if (number >= 1 && number <= header.size()) {
            return number - 1;
        }
        throw new BadInputException(file + " has no column '" + wanted + "'; "
                + (header.size() > MOST_LISTED ? "the nearest are " : "its columns are ") + nearest(header, key)
                + hint);
    }

    private static int[] matching(List<String> header, Predicate<String> test) {
        return IntStream.range(0, header.size())
                .filter(i -> test.test(header.get(i)))
                .toArray();
    }

    private static String nearest(List<String> header, String key) {
        Set<String> pairs = pairs(key);
        return header.stream()
                .map(Cells::shown)
                .sorted(Comparator.comparingDouble(name -> -likeness(pairs, pairs(key(name)))))
                .limit(MOST_LISTED)
                .collect(Collectors.joining("', '", "'", "'"));
    }

    /** Dice's coefficient, which unlike an edit distance ranks "Voltage (V)" close to "volt". */
    private static double likeness(Set<String> first, Set<String> second) {
        return 2.0 * first.stream().filter(second::contains).count() / (first.size() + second.size());
    }

    private static Set<String> pairs(String key) {
        String padded = " " + key + " ";
        return IntStream.rangeClosed(0, key.length())
                .mapToObj(i -> padded.substring(i, i + 2))
                .collect(Collectors.toSet());
    }
}
