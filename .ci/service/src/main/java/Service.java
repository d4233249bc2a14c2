import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.switchid.SwitchId;
import org.switchid.data.BadInputException;
import org.switchid.io.ModelFile;
import org.switchid.plants.PaperPlants;
import org.switchid.report.Charts;

/** Loads a model from the class path and filters, on the lean class path. Every feature that lacks its library must name it. */
public final class Service {
    public static void main(String[] arguments) throws Exception {
        var data = PaperPlants.twoMode().record(300, 7);
        try (InputStream in = ClassLoader.getSystemResourceAsStream("model.zip")) {
            var model = ModelFile.load(in);
            var filter = SwitchId.infer(model).filter();
            for (int row = 0; row < data.rows(); row++) {
                filter.update(data.inputs(row), data.outputs(row));
                filter.restore(filter.snapshot());
            }
            System.out.println(filter.interval(0, 0.95) + ", novelty " + filter.novelty());
            names("datavec-api", () -> SwitchId.read(Path.of("log.csv"), List.of("u"), List.of("y")));
            names("xchart", () -> Charts.signal(data, data.columns().outputs().get(0)));
            names("nd4j-native", () -> model.modes().get(0).stateNetwork().toGraph());
        }
    }

    private static void names(String library, Runnable feature) {
        try {
            feature.run();
        } catch (BadInputException e) {
            if (e.getMessage().contains(library)) {
                return;
            }
        }
        throw new AssertionError("no message named " + library);
    }
}
