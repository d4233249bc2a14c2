package org.switchid.io.internal.declared;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;
import org.switchid.io.internal.stored.ColumnGrid;
import org.switchid.io.internal.table.Grid;
import org.switchid.io.internal.table.TableRows;

/** One JSON object for each row: one after another, as in JSON lines, or in an array. Nested names are joined by dots. */
public final class JsonRecords implements Grid {

    private static final Pattern HEAD =
            Pattern.compile("(?:\u00ef\u00bb\u00bf)?\\s*(?:\\[\\s*)?\\{\\s*\"[^\"\\n]*\"\\s*:");
    private static final int MOST_DEPTH = 32;

    private final String name;
    private final JsonReader json;
    private final Map<String, Integer> columns;
    private int row;

    private JsonRecords(String name, Path file, Map<String, Integer> columns) throws IOException {
        this.name = name;
        this.columns = columns;
        json = new JsonReader(
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8)));
        // For more than one value, and for the NaN that Python writes.
        json.setStrictness(Strictness.LENIENT);
    }

    /** Takes a file's first bytes, one to a character. */
    public static boolean begins(String head) {
        return HEAD.matcher(head).lookingAt();
    }

    /** A row may lack any name, so the file is read once for the names alone. */
    public static TableRows rows(String name, Path file) throws IOException {
        Map<String, Integer> columns = new LinkedHashMap<>();
        try (JsonRecords all = new JsonRecords(name, file, columns)) {
            while (all.next() != null) {
                Limits.check(name, all.row, Limits.STREAMED_ROWS, "rows");
            }
            Checks.require(
                    all.row > 1,
                    "%s is one JSON object, but each row needs its own, as from pandas' to_json(orient='records', lines=True)",
                    name);
        }
        return ColumnGrid.rows(
                name, new JsonRecords(name, file, columns), "JSON", List.copyOf(columns.keySet()), "record");
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        try {
            if (row == 0 && json.peek() == JsonToken.BEGIN_ARRAY) {
                json.beginArray();
            }
            if (json.peek() == JsonToken.END_ARRAY) {
                json.endArray();
            }
            if (json.peek() == JsonToken.END_DOCUMENT) {
                return null;
            }
            Checks.require(json.peek() == JsonToken.BEGIN_OBJECT, "%s, record %d is no JSON object", name, row + 1);
            List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
            read("", 0, cells);
            row++;
            return cells;
        } catch (MalformedJsonException | EOFException e) {
            throw new BadInputException(
                    name + ", record " + (row + 1) + " is no valid JSON, or is cut off: "
                            + StringUtils.substringBefore(e.getMessage(), " path"),
                    e);
        }
    }

    private void read(String path, int depth, List<String> cells) throws IOException {
        Limits.check(name, depth, MOST_DEPTH, "levels of nesting");
        String prefix = depth == 0 ? "" : path + ".";
        switch (json.peek()) {
            case BEGIN_OBJECT -> {
                json.beginObject();
                while (json.hasNext()) {
                    read(prefix + json.nextName(), depth + 1, cells);
                }
                json.endObject();
            }
            case BEGIN_ARRAY -> {
                json.beginArray();
                for (int i = 1; json.hasNext(); i++) {
                    read(prefix + i, depth + 1, cells);
                }
                json.endArray();
            }
            case NULL -> {
                json.nextNull();
                put(path, "", cells);
            }
            case BOOLEAN -> put(path, json.nextBoolean() ? "1" : "0", cells);
            default -> put(path, Cells.trimmed(json.nextString()), cells);
        }
    }

    private void put(String path, String cell, List<String> cells) {
        int column = columns.computeIfAbsent(path, unseen -> columns.size());
        Limits.check(name, columns.size(), Limits.COLUMNS, "columns");
        if (column == cells.size()) {
            cells.add(cell);
        } else {
            cells.set(column, cell);
        }
    }

    @Override
    public boolean holdsOnlyData() {
        return true;
    }

    @Override
    public int line() {
        return row;
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
