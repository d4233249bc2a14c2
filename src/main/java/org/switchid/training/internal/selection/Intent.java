package org.switchid.training.internal.selection;

import java.util.List;

/** Which modes are meant: the one thing that a score cannot settle, since a model may gain by spending its modes on something else. */
public interface Intent {
    /** Any modes will do. */
    Intent ANY = new Intent() {};

    /** Those of the candidates that may win. It leaves at least one. */
    default List<Candidate> admitted(List<Candidate> all) {
        return all;
    }

    /** Whether a leader's modes are so good that candidates far behind it need no further training. */
    default boolean isMetBy(Candidate leader) {
        return true;
    }

    /** Whether a candidate's modes have evidence of their own, and so win a tie with fewer modes. */
    default boolean favours(Candidate candidate, List<Candidate> all) {
        return false;
    }
}
