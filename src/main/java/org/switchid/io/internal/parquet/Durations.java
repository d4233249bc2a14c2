package org.switchid.io.internal.parquet;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/** Finds the columns that pandas wrote from durations, which Parquet itself holds as bare integers. */
final class Durations {
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "timedelta64[s]", ChronoUnit.SECONDS,
            "timedelta64[ms]", ChronoUnit.MILLIS,
            "timedelta64[us]", ChronoUnit.MICROS,
            "timedelta64[ns]", ChronoUnit.NANOS);

    private Durations() {}

    /** The unit of each such column, by its name. */
    static Map<String, ChronoUnit> of(FileMetaData footer) {
        Map<String, ChronoUnit> units = new HashMap<>();
        for (int i = 0; i < footer.getKey_value_metadataSize(); i++) {
            KeyValue entry = footer.getKey_value_metadata().get(i);
            if (entry.getKey().equals("pandas")
                    && entry.isSetValue()
                    && entry.getValue().contains("timedelta64")) {
                JsonObject frame = JsonParser.parseString(entry.getValue()).getAsJsonObject();
                frame.getAsJsonArray("columns").forEach(column -> add(column.getAsJsonObject(), units));
            }
        }
        return units;
    }

    private static void add(JsonObject column, Map<String, ChronoUnit> units) {
        ChronoUnit unit = UNITS.get(text(column.get("numpy_type")));
        if (unit != null) {
            units.put(text(column.get(column.has("field_name") ? "field_name" : "name")), unit);
        }
    }

    private static String text(JsonElement value) {
        return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
    }
}
