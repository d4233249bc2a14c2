package org.switchid.io.internal.results;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.OnlineFilter;
import org.switchid.io.internal.file.AtomicFile;

/**
 * What a watch needs to go on where it stopped, as JSON. Its names are the format.
 *
 * @param rows those answered in all runs so far
 * @param sequence the current recording's name
 * @param inputs the last ones, for filling; none before the first good row
 * @param filter its snapshot, in Base64
 * @param events null unless the watch wrote any
 */
public record WatchState(
        String format,
        long rows,
        String sequence,
        List<Double> inputs,
        String filter,
        @Nullable Events events) {

    /**
     * Where the events stand.
     *
     * @param row the next one's number in its recording
     * @param time the last row's, as it was written
     * @param instant the same as a number; null if it is not known
     * @param silent whether a gap has begun
     * @param episode the snapshot of the detector of events
     */
    public record Events(
            int recording, long row, String time, @Nullable Double instant, boolean silent, String episode) {}

    private static final String FORMAT = "switchid-watch-1";
    private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

    /** The state after so many rows. */
    public static WatchState of(
            long rows, String sequence, double[] inputs, OnlineFilter filter, @Nullable Events events) {
        return new WatchState(
                FORMAT,
                rows,
                sequence,
                Vectors.allFinite(inputs) ? Arrays.stream(inputs).boxed().toList() : List.of(),
                Base64.getEncoder().encodeToString(filter.snapshot()),
                events);
    }

    /** Reads a state, and takes the filter there. */
    public static WatchState restore(Path file, OnlineFilter filter) {
        try (Reader in = Files.newBufferedReader(file)) {
            WatchState state = JSON.fromJson(in, WatchState.class);
            if (state == null
                    || !FORMAT.equals(state.format)
                    || state.sequence == null
                    || state.filter == null
                    || state.inputs == null
                    || state.inputs.contains(null)
                    || (state.events != null && (state.events.time == null || state.events.episode == null))) {
                throw new JsonParseException("no state");
            }
            filter.restore(Base64.getDecoder().decode(state.filter));
            return state;
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage() + "; delete it or name another file", e);
        } catch (JsonParseException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + " is no state of a watch, or is damaged: delete it or name another file", e);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + e, e);
        }
    }

    /** Replaces the file in one step. */
    public void save(Path file) {
        AtomicFile.writeText(file, JSON.toJson(this) + "\n");
    }
}
