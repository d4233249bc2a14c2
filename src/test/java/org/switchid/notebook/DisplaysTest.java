package org.switchid.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.junit.jupiter.api.Test;
import org.switchid.SwitchId;
import org.switchid.data.Columns;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.internal.Progress;
import org.switchid.evaluation.Residuals;
import org.switchid.inference.Inference;
import org.switchid.inference.Linearisation;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.plants.PaperPlants;
import org.switchid.report.Charts;
import org.switchid.search.Search;
import org.switchid.search.SearchResult;
import org.switchid.search.SearchSpace;
import org.switchid.training.Fit;
import org.switchid.training.TrainingSettings;

class DisplaysTest {
    private static final TrainingSettings BRIEF =
            SwitchId.settings().modes(2).states(1).restarts(1).iterations(2).build();
    private static final Recording DATA =
            withMarkupInEveryName(PaperPlants.twoMode().record(150, 1));
    private static final Fit FIT = SwitchId.fit(BRIEF, DATA);

    private static Recording withMarkupInEveryName(Recording plain) {
        return Recording.ofColumns(
                        new Columns(List.of("<i>u"), List.of("\"><i>y")),
                        new double[][] {plain.inputColumn(0)},
                        new double[][] {plain.outputColumn(0)})
                .named("<i>file")
                .withModes(plain.modes())
                .withModeNames(List.of("<i>shut", "<i>open"))
                .withTimes(IntStream.range(0, plain.rows())
                        .mapToObj(row -> String.format("2026-03-02 %02d:%02d:00", row / 60, row % 60))
                        .toList());
    }

    private static String html(Object value) {
        return (String) Displays.of(value).getData(MIMEType.TEXT_HTML);
    }

    @Test
    void resultsShowAsTablesInWhichNamesStayText() {
        SwitchingModel model = FIT.model();
        for (Object value : List.of(
                DATA,
                Dataset.of(DATA, DATA),
                FIT,
                model,
                SwitchId.describe(model),
                SwitchId.evaluate(model, DATA),
                Inference.of(model).segment(DATA))) {
            assertThat(html(value)).contains("<table", "&lt;i&gt;").doesNotContain("<i>");
        }
    }

    @Test
    void aChartIsAPictureAndAnArrayItsElements() {
        assertThat(Displays.of(Charts.convergence(FIT)).hasDataForType(MIMEType.IMAGE_PNG))
                .isTrue();
        assertThat(Displays.of(new int[] {1, 2}).getData(MIMEType.TEXT_PLAIN)).isEqualTo("[1, 2]");
    }

    @Test
    void anAxisIsDrawnForOneRowAndForTimesThatRepeat() {
        for (Recording odd : List.of(
                DATA.slice(3, 4),
                DATA.slice(3, 4).withTimes(List.of()),
                DATA.slice(0, 3),
                DATA.withTimes(Collections.nCopies(DATA.rows(), "06:00")))) {
            assertThat(Charts.signal(odd, "<i>u").png()).isNotEmpty();
        }
    }

    @Test
    void noResultPrintsAsItsAddress() {
        SwitchingModel model = FIT.model();
        Inference inference = Inference.of(model);
        Trajectory run = inference.predict(DATA);
        assertThat(List.of(
                        model.modes(),
                        model.transitions(),
                        model.initialState(),
                        inference,
                        inference.filter(),
                        inference.alarms(DATA),
                        run,
                        Linearisation.at(model, 0, new double[1], new double[1]),
                        SwitchId.describe(model).modes(),
                        Residuals.of(List.of(run), List.of(DATA), 0),
                        Charts.probabilities(run),
                        PaperPlants.twoMode()))
                .allSatisfy(value -> assertThat(value.toString()).doesNotContainPattern("@\\p{XDigit}+"));
    }

    @Test
    void aSearchIsOneJobWhoseOwnFitsStaySilent() {
        List<String> events = Collections.synchronizedList(new ArrayList<>());
        Progress.showOn(new Progress.Display() {
            @Override
            public void begin(String task) {
                events.add(task);
            }

            @Override
            public void advance(double done) {
                events.add("advance");
            }

            @Override
            public void end() {
                events.add("end");
            }
        });
        try {
            SearchResult search = Search.over(SearchSpace.around(BRIEF).modes(1, 2))
                    .trials(2)
                    .halving(false)
                    .run(Dataset.of(DATA.withoutModes()));
            assertThat(html(search)).contains("<table", "<img", "wins");
            SwitchId.fit(BRIEF, DATA);
        } finally {
            Progress.showOn(Progress.NOWHERE);
        }
        assertThat(String.join(" ", events)).matches("Search (advance )+end Fit (advance )+end");
    }
}
