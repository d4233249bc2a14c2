package org.switchid.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.switchid.evaluation.internal.Wording;
import org.switchid.inference.Event;
import org.switchid.report.internal.explorer.Units;

/** What happened, with a link from each event to its place in the chart. */
final class EventSection {

    private static final int MOST_LISTED = 100;
    private static final int OPEN = 8;

    /** Shorter events are glitches, and say nothing of the machine. */
    private static final int LASTING = 5;

    private final Analysis analysis;
    private final List<Placed> all = new ArrayList<>();

    /** An event, with the row among those of all recordings at which its own begins. */
    private record Placed(int recording, long offset, Event event) {
        long rows() {
            return event.signal().isEmpty() ? 0 : event.endRow() - event.startRow() + 1;
        }

        double weight() {
            return (double) Math.max(1, rows()) * Math.log(2 + event.peakNovelty());
        }
    }

    EventSection(Analysis analysis) {
        this.analysis = analysis;
        long offset = 0;
        for (int r = 0; r < analysis.events.size(); r++) {
            for (Event event : analysis.events.get(r)) {
                all.add(new Placed(r, offset, event));
            }
            offset += analysis.data.recordings().get(r).rows();
        }
    }

    private Stream<Placed> lasting() {
        return all.stream().filter(one -> one.rows() >= LASTING && one.event().kind() != Event.Kind.GAP);
    }

    /** The rows of the events that tell of the machine. */
    long changedRows() {
        return lasting().mapToLong(Placed::rows).sum();
    }

    /** The weightiest of those, as a clause. There must be one. */
    String worst() {
        Placed worst = lasting().max(Comparator.comparingDouble(Placed::weight)).orElseThrow();
        return "'" + worst.event().signal() + "' " + what(worst.event()) + " from " + start(worst);
    }

    void write(Page page) {
        if (all.isEmpty()) {
            page.paragraph("Nothing unusual: there is no event in " + Page.count(analysis.data.rows(), "row") + ".");
            return;
        }
        List<Placed> heaviest = all.stream()
                .sorted(Comparator.comparingDouble(Placed::weight).reversed())
                .limit(MOST_LISTED)
                .toList();
        if (all.size() > OPEN) {
            page.paragraph("There are " + Page.count(all.size(), "event") + ". These " + OPEN + " weigh most.");
        }
        list(page, heaviest.subList(0, Math.min(OPEN, all.size())));
        if (all.size() > OPEN) {
            page.details(
                    "The next " + (heaviest.size() - OPEN), () -> list(page, heaviest.subList(OPEN, heaviest.size())));
        }
    }

    private void list(Page page, List<Placed> some) {
        page.within(
                "ul",
                "events",
                () -> some.stream()
                        .sorted(Comparator.comparingLong(
                                one -> one.offset() + one.event().startRow()))
                        .forEach(one -> page.within("li", "", () -> {
                            Event event = one.event();
                            page.linkToRows(
                                    one.offset() + event.startRow(),
                                    one.offset() + event.endRow() + 1,
                                    StringUtils.capitalize(start(one)));
                            page.element("strong", "", event.signal().isEmpty() ? "The feed" : event.signal());
                            page.element(
                                    "span",
                                    "",
                                    what(event) + (one.rows() > 1 ? ", for " + Page.count(one.rows(), "row") : "")
                                            + (one.rows() > 1
                                                            && !event.endTime().isEmpty()
                                                    ? " until " + event.endTime()
                                                    : "")
                                            + ".");
                        })));
    }

    private String start(Placed one) {
        return (one.event().startTime().isEmpty()
                        ? "row " + one.event().startRow()
                        : one.event().startTime())
                + (analysis.events.size() > 1 ? " of recording " + one.recording() : "");
    }

    private String what(Event event) {
        String amount =
                (Wording.number(Math.abs(event.size()), 3) + " " + Units.of(analysis.data, event.signal())).strip();
        String side = amount + (event.size() < 0 ? " below" : " above");
        return switch (event.kind()) {
            case JUMP -> "jumps to " + side + " its prediction";
            case SHIFT -> "runs " + side + " what the model expects";
            case SCATTER -> "scatters " + (event.size() < 0 ? "less" : "more") + " than usual, by " + amount;
            case LEVEL -> "lies " + side + " its usual level";
            case RELATION -> "lies " + side + " what the other signals say";
            case STUCK -> "is stuck";
            case GAP -> event.signal().isEmpty() ? "stops for " + Wording.number(event.size(), 4) + " s" : "is missing";
        };
    }
}
