package org.switchid.training.internal.selection;

/** Has an idea of what a plant may be like, and enters candidates of that kind. It cannot make one win. */
public interface Proposer {
    /** Enters none or more, from the data or from the contest's leader. */
    void propose(Contest contest);
}
