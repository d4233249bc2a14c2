package org.switchid.cli;

/** Where the work on one data file goes, in order. */
interface Sink {

    /** For lines that do not begin with the number of a recording. */
    int WHOLE = -1;

    /** For a table's header, of which only the first counts. */
    int HEADER = -2;

    /** Takes lines of CSV, or the rest of one that begins with this recording's number, counted within its file. */
    void write(Table table, int recording, String text);

    /** Takes a line for standard error. */
    void note(String line);
}
