package org.switchid.training;

/** Which networks all modes have in common. */
public enum Sharing {
    /** Each mode has both networks of its own. */
    NONE,
    /** The modes differ in their output networks and their noise. */
    STATE,
    /** The modes differ in their state networks and their noise. */
    OUTPUT,
    /** The modes differ in their noise alone. */
    BOTH
}
