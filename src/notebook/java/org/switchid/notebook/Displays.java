package org.switchid.notebook;

import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.common.Image;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.evaluation.Description;
import org.switchid.evaluation.Evaluation;
import org.switchid.evaluation.Residuals;
import org.switchid.evaluation.Scores;
import org.switchid.inference.Alarms;
import org.switchid.inference.Linearisation;
import org.switchid.inference.Trajectory;
import org.switchid.model.SwitchingModel;
import org.switchid.report.Chart;
import org.switchid.search.SearchResult;
import org.switchid.training.Fit;

/** Chooses how a value is shown. Each also has its text, for a console. */
final class Displays {
    private static final List<View<?>> VIEWS = List.of(
            new View<>(Recording.class, RowViews::recording),
            new View<>(Dataset.class, RowViews::dataset),
            new View<>(Trajectory.class, RowViews::trajectory),
            new View<>(Alarms.class, RowViews::alarms),
            new View<>(SwitchingModel.class, ModelViews::model),
            new View<>(Fit.class, ModelViews::fit),
            new View<>(Description.class, ModelViews::description),
            new View<>(Linearisation.class, ModelViews::linearisation),
            new View<>(Evaluation.class, ScoreViews::evaluation),
            new View<>(Scores.class, ScoreViews::scores),
            new View<>(Residuals.class, ScoreViews::residuals),
            new View<>(SearchResult.class, ScoreViews::search));

    private record View<T>(Class<T> type, Function<T, Html> html) {
        Optional<Html> of(Object value) {
            return Optional.of(value).filter(type::isInstance).map(type::cast).map(html);
        }
    }

    private Displays() {}

    static DisplayData of(Object value) {
        if (value instanceof DisplayData ready) {
            return ready;
        }
        if (value instanceof RenderedImage) {
            Renderer renderer = new Renderer();
            Image.registerAll(renderer);
            DisplayData picture = renderer.render(value);
            picture.putText("a picture");
            return picture;
        }
        DisplayData data = new DisplayData(text(value));
        if (value instanceof Chart chart) {
            data.putData("image/png", Base64.getEncoder().encodeToString(chart.png()));
        }
        VIEWS.forEach(view -> view.of(value).ifPresent(html -> data.putHTML(html.toString())));
        return data;
    }

    /** An array of any type shows its elements. */
    private static String text(Object value) {
        String wrapped = Arrays.deepToString(new Object[] {value});
        return wrapped.substring(1, wrapped.length() - 1);
    }
}
