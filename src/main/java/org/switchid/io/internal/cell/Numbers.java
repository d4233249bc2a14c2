package org.switchid.io.internal.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.internal.Option;

/**
 * How one column writes its numbers.
 *
 * @param mark the decimal mark, or {@link #UNKNOWN}
 * @param grouped whether the other mark is known to group thousands
 */
public record Numbers(char mark, boolean grouped) {
    public static final char UNKNOWN = '?';
    public static final Numbers PLAIN = new Numbers('.', false);

    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}([, ']\\d{3}){1,6}(\\.\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}([. ']\\d{3}){1,6}(,\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|\u221e)");

    /** What these cells prove, or {@code otherwise} if they prove nothing or contradict each other. */
    public static Numbers shownBy(Stream<String> cells, Numbers otherwise) {
        List<Numbers> shown = cells.map(Numbers::shownBy)
                .filter(style -> style.mark != UNKNOWN)
                .distinct()
                .toList();
        return shown.stream().map(Numbers::mark).distinct().count() == 1
                ? new Numbers(shown.get(0).mark, shown.stream().anyMatch(Numbers::grouped))
                : otherwise;
    }

    private static Numbers shownBy(String cell) {
        String text = ascii(cell);
        if (!EITHER.matcher(text).matches()) {
            boolean point = isPlain(text, '.') || POINT_GROUPS.matcher(text).matches();
            boolean comma = isPlain(text, ',') || COMMA_GROUPS.matcher(text).matches();
            if (point != comma) {
                return new Numbers(point ? '.' : ',', text.indexOf(point ? ',' : '.') >= 0);
            }
        }
        return new Numbers(UNKNOWN, false);
    }

    public static boolean looksLike(String cell) {
        String text = ascii(cell);
        return isPlain(text, '.')
                || isPlain(text, ',')
                || POINT_GROUPS.matcher(text).matches()
                || COMMA_GROUPS.matcher(text).matches()
                || INFINITE.matcher(text).matches();
    }

    /** The cell's number, NaN if it is missing. The exception's message says what is wrong with any other cell. */
    public double parse(String cell) {
        if (isPlain(cell, mark == ',' ? ',' : '.')) {
            return parsePlain(cell);
        }
        if (Cells.isMissing(cell)) {
            return Double.NaN;
        }
        String text = ascii(cell);
        if (INFINITE.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        boolean either = EITHER.matcher(text).matches();
        char decimal = mark != UNKNOWN ? mark : !either && shownBy(text).mark == ',' ? ',' : '.';
        if (isPlain(text, decimal)) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        if ((grouped || !either)
                && (decimal == '.' ? POINT_GROUPS : COMMA_GROUPS).matcher(text).matches()) {
            return Double.parseDouble(
                    text.replaceAll(decimal == '.' ? "[, ']" : "[. ']", "").replace(',', '.'));
        }
        throw new NumberFormatException("'" + Cells.shown(cell) + "' "
                + (either
                        ? "could hold a decimal mark or a thousands mark: give " + Option.DECIMAL_POINT + " or "
                                + Option.DECIMAL_COMMA
                        : looksLike(text)
                                ? "has another decimal mark than the other numbers, or than " + Option.DECIMAL
                                : "is not a number"));
    }

    /** A number of digits, either decimal mark and an exponent. */
    public static double parsePlain(String cell) {
        return NumberInput.parseDouble(cell.replace(',', '.'), true);
    }

    /** Stricter than Java's own parser, which also takes "1d", "2f" and hexadecimal. */
    static boolean isPlain(String text, char mark) {
        int start = afterSign(text, 0);
        int at = afterDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == mark) {
            int end = afterDigits(text, at + 1);
            if (mark == ',' && end == at + 1) {
                return false;
            }
            digits += end - at - 1;
            at = end;
        }
        if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = afterSign(text, at + 1);
            at = afterDigits(text, exponent);
            digits = at > exponent ? digits : 0;
        }
        return digits > 0 && at == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int at) {
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Plain forms of wide digits, no-break spaces and the minus sign. Superscripts stay: 10 squared is not 102. */
    private static String ascii(String cell) {
        return StringUtils.isAsciiPrintable(cell)
                        || cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)
                ? cell
                : Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
    }
}
