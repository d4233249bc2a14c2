package org.switchid.cli;

/** The CSV files that a run over data files may write. */
enum Table {
    OUT("--out", "row"),
    SEGMENTS("--segments", "segment"),
    EVENTS("--events", "event"),
    SUMMARY("--summary", "line");

    final String option;
    final String noun;

    Table(String option, String noun) {
        this.option = option;
        this.noun = noun;
    }
}
