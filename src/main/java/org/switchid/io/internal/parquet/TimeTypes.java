package org.switchid.io.internal.parquet;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * What Parquet itself does not keep of times: the unit of a duration, which it holds as a bare integer, and the zone of a stamp,
 * which it holds in UTC. Writers leave both beside it, in Arrow's schema or in the notes of pandas.
 */
final class TimeTypes {

    /** In the order of Arrow's {@code TimeUnit}. */
    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

    private static final List<String> NUMPY =
            List.of("timedelta64[s]", "timedelta64[ms]", "timedelta64[us]", "timedelta64[ns]");

    /** Members of the union {@code Type} in Arrow's Schema.fbs. */
    private static final int TIMESTAMP = 10;

    private static final int DURATION = 18;

    final Map<String, ChronoUnit> durations = new HashMap<>();
    final Map<String, ZoneId> zones = new HashMap<>();

    /** Arrow's schema comes last, for pandas notes the type that a column had before it was written. */
    TimeTypes(FileMetaData footer) {
        Map<String, String> notes = new HashMap<>();
        for (int i = 0; i < footer.getKey_value_metadataSize(); i++) {
            KeyValue entry = footer.getKey_value_metadata().get(i);
            notes.put(entry.getKey(), Objects.requireNonNullElse(entry.getValue(), ""));
        }
        String pandas = notes.getOrDefault("pandas", "");
        if (pandas.contains("timedelta64") || pandas.contains("timezone")) {
            JsonParser.parseString(pandas)
                    .getAsJsonObject()
                    .getAsJsonArray("columns")
                    .forEach(column -> addPandas(column.getAsJsonObject()));
        }
        if (notes.containsKey("ARROW:schema")) {
            addArrow(ByteBuffer.wrap(Base64.getMimeDecoder().decode(notes.get("ARROW:schema")))
                    .order(ByteOrder.LITTLE_ENDIAN));
        }
    }

    private void addPandas(JsonObject column) {
        String name = text(column.get(column.has("field_name") ? "field_name" : "name"));
        int unit = NUMPY.indexOf(text(column.get("numpy_type")));
        if (unit >= 0) {
            durations.put(name, UNITS.get(unit));
        }
        if (column.get("metadata") instanceof JsonObject more) {
            addZone(name, text(more.get("timezone")));
        }
    }

    private static String text(@Nullable JsonElement value) {
        return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
    }

    private void addZone(String column, String zone) {
        try {
            zones.put(column, ZoneId.of(zone));
        } catch (DateTimeException unknown) {
            // The stamps then stay in UTC, and say so.
        }
    }

    /** A FlatBuffers message after its length, which newer writers put after a mark. Slots count as in Message.fbs and Schema.fbs. */
    private void addArrow(ByteBuffer bytes) {
        int message = target(bytes, bytes.getInt(0) == -1 ? 8 : 4);
        int fields = target(bytes, slot(bytes, target(bytes, slot(bytes, message, 2)), 1));
        for (int i = 0; i < bytes.getInt(fields); i++) {
            int field = target(bytes, fields + 4 + 4 * i);
            int kind = slot(bytes, field, 2) == 0 ? 0 : bytes.get(slot(bytes, field, 2));
            if (kind == TIMESTAMP || kind == DURATION) {
                String name = string(bytes, slot(bytes, field, 0));
                int type = target(bytes, slot(bytes, field, 3));
                if (kind == TIMESTAMP) {
                    addZone(name, string(bytes, slot(bytes, type, 1)));
                } else {
                    durations.put(
                            name, UNITS.get(slot(bytes, type, 0) == 0 ? 1 : bytes.getShort(slot(bytes, type, 0))));
                }
            }
        }
    }

    private static int target(ByteBuffer bytes, int offset) {
        return offset + bytes.getInt(offset);
    }

    /** Where a table's field lies; 0 if it has its default. */
    private static int slot(ByteBuffer bytes, int table, int index) {
        int slots = table - bytes.getInt(table);
        int offset = 4 + 2 * index < bytes.getShort(slots) ? bytes.getShort(slots + 4 + 2 * index) : 0;
        return offset == 0 ? 0 : table + offset;
    }

    private static String string(ByteBuffer bytes, int offset) {
        return offset == 0
                ? ""
                : StandardCharsets.UTF_8
                        .decode(bytes.slice(target(bytes, offset) + 4, bytes.getInt(target(bytes, offset))))
                        .toString();
    }
}
