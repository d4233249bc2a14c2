package org.switchid.io.internal.clock;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The zones that stamps name. */
public final class Zones {

    /** In hours. A few stand for other zones too, but a wrong one moves all rows alike, and so changes no step. */
    private static final Map<String, Double> SHORT = Arrays.stream(
                    ("Z=0 UTC=0 GMT=0 WET=0 WEST=1 BST=1 CET=1 CEST=2 MEZ=1 MESZ=2 EET=2 EEST=3 MSK=3 SAST=2 IST=5.5 SGT=8 HKT=8 JST=9 KST=9"
                                    + " AWST=8 ACST=9.5 ACDT=10.5 AEST=10 AEDT=11 NZST=12 NZDT=13 BRT=-3 AST=-4 ADT=-3 EST=-5 EDT=-4 CST=-6 CDT=-5"
                                    + " MST=-7 MDT=-6 PST=-8 PDT=-7 AKST=-9 AKDT=-8 HST=-10")
                            .split(" ", -1))
            .collect(Collectors.toMap(
                    one -> StringUtils.substringBefore(one, '='),
                    one -> Double.valueOf(StringUtils.substringAfter(one, '='))));

    private static final String REGION = "[a-z]+(?:/[\\w+-]+){1,2}";

    /** A regular expression for any of them, regardless of case. */
    public static final String PATTERN =
            "(?:(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?|" + String.join("|", new TreeSet<>(SHORT.keySet()))
                    + ")(?: ?\\[[\\w/+-]+]| [A-Z]{3,4})?|\\[" + REGION + "]|" + REGION;

    private Zones() {}

    /**
     * The seconds by which a zone is ahead of UTC, at a time on its own clock. An offset counts for more than a name after it.
     *
     * @throws java.time.DateTimeException if there is no such zone
     */
    public static int seconds(String zone, Supplier<LocalDateTime> time) {
        String first = StringUtils.split(zone, "[] ")[0];
        Double hours = SHORT.get(first.toUpperCase(Locale.ROOT));
        if (hours != null) {
            return (int) (3600 * hours);
        }
        ZoneRules rules = ZoneId.of(first.contains("/") ? first : first.toUpperCase(Locale.ROOT))
                .getRules();
        return rules.getOffset(rules.isFixedOffset() ? LocalDateTime.MIN : time.get())
                .getTotalSeconds();
    }
}
