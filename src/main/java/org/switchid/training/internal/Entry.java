package org.switchid.training.internal;

/** A start for a free-run goal, with what is needed to train it further. */
record Entry(Run run, Job job, Seedling seedling) {
    Seedling trained() {
        return new Seedling(run.model(), seedling.prior(), true);
    }
}
