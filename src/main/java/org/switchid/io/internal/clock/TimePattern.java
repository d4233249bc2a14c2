package org.switchid.io.internal.clock;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Option;

/** The form of a column's times, where the user spells it out. */
public final class TimePattern {

    private static final Pattern DIRECTIVE = Pattern.compile("%[-:]?.|[^%]+", Pattern.DOTALL);

    /** The letters of Java's patterns for those of strftime. */
    private static final Map<String, String> LETTERS = Arrays.stream(
                    "Y=uuuu y=uu m=M d=d e=d j=D b=MMM h=MMM B=MMMM a=EEE A=EEEE H=H I=h M=mm S=ss p=a Z=z F=uuuu-MM-dd T=HH:mm:ss %='%'"
                            .split(" ", -1))
            .collect(Collectors.toMap(one -> one.substring(0, 1), one -> one.substring(2)));

    private final String pattern;
    private final DateTimeFormatter format;

    /** Of strftime if it holds a percent sign, and else of {@link DateTimeFormatter}. Names of months and days are English. */
    public TimePattern(String pattern) {
        this.pattern = pattern;
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        try {
            if (pattern.contains("%")) {
                appendDirectives(builder);
            } else {
                builder.appendPattern(pattern).parseDefaulting(ChronoField.ERA, 1);
            }
            format = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    Option.TIME_FORMAT + ": '" + pattern
                            + "' is no pattern such as 'dd.MM.yyyy HH:mm' or '%d.%m.%Y %H:%M': " + e.getMessage(),
                    e);
        }
    }

    private void appendDirectives(DateTimeFormatterBuilder builder) {
        for (Matcher part = DIRECTIVE.matcher(pattern); part.find(); ) {
            String letter = part.group().substring(part.group().length() - 1);
            if (!part.group().startsWith("%")) {
                builder.appendLiteral(part.group());
            } else if (letter.equals("f")) {
                builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false);
            } else if (letter.equals("z")) {
                builder.appendPattern("[XXX][XX]");
            } else if (LETTERS.containsKey(letter)) {
                // Numbers that touch must have their full width.
                boolean touches = pattern.startsWith("%", part.end())
                        || (part.start() > 1 && pattern.charAt(part.start() - 2) == '%');
                String letters = LETTERS.get(letter);
                builder.appendPattern(
                        touches && letters.matches("[MdHhD]") ? letters.repeat(letters.equals("D") ? 3 : 2) : letters);
            } else {
                throw new IllegalArgumentException("unknown directive " + part.group());
            }
        }
    }

    /** A cell as an ISO stamp, date or clock. The exception's message says what is wrong with it. */
    public String plain(String cell) {
        try {
            TemporalAccessor read = format.parse(cell);
            LocalDate date = read.query(TemporalQueries.localDate());
            LocalTime clock = read.query(TemporalQueries.localTime());
            boolean halfADay = clock == null
                    && (read.isSupported(ChronoField.HOUR_OF_AMPM) || read.isSupported(ChronoField.MINUTE_OF_HOUR));
            if (halfADay
                    || (date == null
                            && (clock == null
                                    || read.isSupported(ChronoField.DAY_OF_MONTH)
                                    || read.isSupported(ChronoField.DAY_OF_YEAR)))) {
                throw new NumberFormatException(
                        "the pattern '" + pattern
                                + "' gives no whole date or time of day: it needs a year beside a day, and AM or PM beside hours up to 12");
            }
            if (date == null || clock == null) {
                return date == null ? DateTimeFormatter.ISO_LOCAL_TIME.format(clock) : date.toString();
            }
            return read.query(TemporalQueries.zone()) == null
                    ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(read)
                    : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(ZonedDateTime.from(read));
        } catch (DateTimeException e) {
            throw new NumberFormatException(
                    "'" + StringUtils.abbreviate(cell, 60) + "' is no time of the form '" + pattern + "'");
        }
    }
}
