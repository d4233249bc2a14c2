package org.switchid.inference;

/**
 * One episode in which a recording fits no known mode, or in which rows are missing.
 *
 * @param kind what most of its rows showed
 * @param signal the output that is most to blame; empty for a gap in the times
 * @param startRow its first row, from 0; of a gap in the times, the row before it
 * @param endRow its last row so far, which belongs to it; of a gap in the times, the row after it
 * @param startTime that of the first row; empty if it is not known
 * @param endTime that of the last
 * @param size as its {@link Kind} says
 * @param peakNovelty the highest {@link Alarms#novelty} in it
 * @param ended false while it may still go on
 */
public record Event(
        Kind kind,
        String signal,
        long startRow,
        long endRow,
        String startTime,
        String endTime,
        double size,
        double peakNovelty,
        boolean ended) {

    /** What an output does. Unless said otherwise, an event's size is how far it lay above what was expected, in its own unit. */
    public enum Kind {
        /** A row or two lie far from their predictions. */
        JUMP,
        /** The predictions keep erring to one side. */
        SHIFT,
        /** They err more or less than usual. The size is the rise of their standard deviation. */
        SCATTER,
        /** It lies where it never did in this mode, with these inputs. */
        LEVEL,
        /** It no longer agrees with the other outputs. */
        RELATION,
        /** It repeats one value for longer than it ever did. */
        STUCK,
        /** It is missing for longer than it ever was, and the size is 0. Or the times jump, by as many seconds as the size says. */
        GAP
    }

    /**
     * What one row shows.
     *
     * @param output the index of the one that is most to blame
     * @param size as that of an event of this row alone
     */
    public record Evidence(double novelty, Kind kind, int output, double size) {}
}
