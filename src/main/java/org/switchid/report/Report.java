package org.switchid.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Dataset;
import org.switchid.io.internal.file.AtomicFile;
import org.switchid.model.SwitchingModel;
import org.switchid.report.internal.Analysis;
import org.switchid.report.internal.Refit;
import org.switchid.report.internal.ReportPage;
import org.switchid.search.SearchResult;
import org.switchid.training.Fit;

/**
 * One HTML file in which to judge a model, explore its signals and label stretches. It needs no network, is written without
 * fonts, and stays under 5 MB. Each method returns a new report.
 */
public final class Report {
    private final SwitchingModel model;
    private final Dataset data;
    private final int warmup;
    private final @Nullable Fit fit;
    private final @Nullable SearchResult search;

    private Report(SwitchingModel model, Dataset data, int warmup, @Nullable Fit fit, @Nullable SearchResult search) {
        this.model = model;
        this.data = data;
        this.warmup = warmup;
        this.fit = fit;
        this.search = search;
    }

    /** A model on this data. Known modes are scored against, and never given to the model unless a score says so. */
    public static Report of(SwitchingModel model, Dataset data) {
        return new Report(model, data, 0, null, null);
    }

    /** A fit's model on this data, with its convergence and warnings. */
    public static Report of(Fit fit, Dataset data) {
        return new Report(fit.model(), data, 0, fit, null);
    }

    /** A search's winner on this data, with the leaderboard. */
    public static Report of(SearchResult search, Dataset data) {
        return new Report(search.fit().model(), data, 0, search.fit(), search);
    }

    /** The same with this many first rows of each recording setting a simulation's state, and not scored. */
    public Report warmup(int rows) {
        return new Report(model, data, rows, fit, search);
    }

    /** Writes the file beside its target and moves it into place. */
    public void write(Path file) {
        AtomicFile.writeText(file, html());
    }

    /** The page's text. */
    public String html() {
        return ReportPage.html(new Analysis(model, data, warmup, List.of()), fit, search, Refit.inJava(model));
    }
}
