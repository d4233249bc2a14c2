package org.switchid.io;

/** How a date such as 01/02/2024 is meant. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,

    /** Year, month, day, as in 24/02/01. A year of four digits needs no such word. */
    YMD
}
