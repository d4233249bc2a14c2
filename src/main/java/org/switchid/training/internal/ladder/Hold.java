package org.switchid.training.internal.ladder;

/** How firmly a ladder keeps to the segmentation that it is given. Labels always make it firm. */
public enum Hold {
    /** No model may find other modes. */
    FIRM,
    /** A model may find other modes, if each further switch explains much. */
    OPEN,
    /** The segmentation has little evidence, and is only a place to begin. Any modes that last may take its place. */
    LOOSE
}
