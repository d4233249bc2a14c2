package org.switchid.io.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.stored.StoredTimes;

/** Turns a column's stored values into text, as its type means them. Older writers give only a "converted" type. */
final class Values {
    private static final LocalDateTime EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
    private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;

    private final SchemaElement element;
    private final ZoneId zone;
    private final LogicalType logical;
    private final @Nullable ChronoUnit durationUnit;

    /** Parquet has no type for durations, and no zones but UTC, so these come from elsewhere. */
    Values(SchemaElement element, @Nullable ChronoUnit durationUnit, ZoneId zone) {
        this.zone = zone;
        this.element = element;
        logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
        this.durationUnit = durationUnit;
    }

    Function<ColumnReader, String> asText() {
        LongFunction<String> whole = whole();
        return switch (element.getType()) {
            case BOOLEAN -> in -> in.getBoolean() ? "1" : "0";
            case FLOAT -> in -> Double.toString(in.getFloat());
            case DOUBLE -> in -> Double.toString(in.getDouble());
            case INT32 ->
                isUnsigned() ? in -> Integer.toUnsignedString(in.getInteger()) : in -> whole.apply(in.getInteger());
            case INT64 -> isUnsigned() ? in -> Long.toUnsignedString(in.getLong()) : in -> whole.apply(in.getLong());
            case INT96 -> in -> julianStamp(littleEndian(in));
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes();
        };
    }

    private boolean is(ConvertedType type) {
        return element.getConverted_type() == type;
    }

    private boolean isUnsigned() {
        return logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : is(ConvertedType.UINT_32) || is(ConvertedType.UINT_64);
    }

    private boolean isDecimal() {
        return logical.isSetDECIMAL() || is(ConvertedType.DECIMAL);
    }

    private LongFunction<String> whole() {
        if (logical.isSetTIMESTAMP()) {
            return stamp(
                    unit(logical.getTIMESTAMP().getUnit()),
                    logical.getTIMESTAMP().isIsAdjustedToUTC());
        } else if (is(ConvertedType.TIMESTAMP_MILLIS) || is(ConvertedType.TIMESTAMP_MICROS)) {
            return stamp(is(ConvertedType.TIMESTAMP_MILLIS) ? ChronoUnit.MILLIS : ChronoUnit.MICROS, true);
        } else if (logical.isSetTIME()) {
            return clock(unit(logical.getTIME().getUnit()));
        } else if (is(ConvertedType.TIME_MILLIS) || is(ConvertedType.TIME_MICROS)) {
            return clock(is(ConvertedType.TIME_MILLIS) ? ChronoUnit.MILLIS : ChronoUnit.MICROS);
        } else if (logical.isSetDATE() || is(ConvertedType.DATE)) {
            return days -> LocalDate.ofEpochDay(days).toString();
        } else if (isDecimal()) {
            return digits -> decimal(BigInteger.valueOf(digits));
        }
        return durationUnit == null ? Long::toString : clock(durationUnit);
    }

    private Function<ColumnReader, String> bytes() {
        if (isDecimal()) {
            return in -> decimal(new BigInteger(in.getBinary().getBytes()));
        } else if (logical.isSetFLOAT16()) {
            return in -> Double.toString(halfPrecision(littleEndian(in).getShort()));
        } else if (logical.isSetUUID() || is(ConvertedType.INTERVAL)) {
            return in -> "0x" + HexFormat.of().formatHex(in.getBinary().getBytes());
        }
        return in -> Cells.trimmed(in.getBinary().toStringUsingUTF8());
    }

    private String decimal(BigInteger digits) {
        return new BigDecimal(
                        digits, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale())
                .toString();
    }

    private static ChronoUnit unit(TimeUnit unit) {
        return unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    private LongFunction<String> stamp(ChronoUnit unit, boolean utc) {
        return count -> utc
                ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        Instant.EPOCH.plus(count, unit).atZone(zone))
                : StoredTimes.stamp(EPOCH.plus(count, unit));
    }

    private static LongFunction<String> clock(ChronoUnit unit) {
        return count -> StoredTimes.clock(Duration.of(count, unit));
    }

    private static ByteBuffer littleEndian(ColumnReader in) {
        return in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Spark's and Hive's stamps: nanoseconds from midnight, then the Julian day. */
    private static String julianStamp(ByteBuffer bytes) {
        return StoredTimes.stamp(
                EPOCH.plusNanos(bytes.getLong()).plusDays((long) bytes.getInt() - JULIAN_DAY_OF_EPOCH));
    }

    /** IEEE 754: a sign, 5 bits of exponent and 10 of fraction. */
    private static double halfPrecision(short bits) {
        int exponent = (bits >> 10) & 31;
        double fraction = bits & 1023;
        double size = switch (exponent) {
            case 0 -> Math.scalb(fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024 + fraction, exponent - 25);
        };
        return bits < 0 ? -size : size;
    }
}
