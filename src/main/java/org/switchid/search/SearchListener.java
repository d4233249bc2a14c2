package org.switchid.search;

/** Watches a search. Calls come one at a time, from any thread. */
@FunctionalInterface
public interface SearchListener {
    /**
     * A trial has finished, or has been found in the log. These are the trials of {@link SearchResult#trials}.
     *
     * @param done about the share of the search that is behind it, from 0 to 1
     */
    void onTrial(Trial trial, double done);
}
