import java.nio.file.Path;
import org.switchid.SwitchId;
import org.switchid.data.Dataset;
import org.switchid.inference.Kind;
import org.switchid.plants.PaperPlants;
import org.switchid.report.Report;
import org.switchid.search.Search;
import org.switchid.search.SearchSpace;

/** Searches, fits, saves, loads and reports with nothing but what the library's POM brings. */
public final class Consumer {
    public static void main(String[] arguments) {
        var train = Dataset.of(PaperPlants.twoMode().record(600, 1).withoutModes());
        var space = SearchSpace.around(SwitchId.settings().restarts(2).build()).modes(1, 2);
        var result = Search.over(space).trials(2).run(train);
        SwitchId.save(result.fit().model(), Path.of("model.zip"));
        Report.of(result, train).write(Path.of("report.html"));
        var scores = SwitchId.evaluate(SwitchId.load(Path.of("model.zip")), PaperPlants.twoMode().record(600, 2));
        System.out.println(scores);
        if (scores.scores(Kind.FITTED).orElseThrow().bfr() < 90) {
            throw new AssertionError("the fit is poor");
        }
    }
}
