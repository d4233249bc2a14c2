package org.switchid.training.internal;

import java.util.List;
import java.util.Map;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Series;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.parameters.ModelFactory;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Monitor;
import org.switchid.training.internal.sensors.Resolution;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/** What a proposer needs, without a whole fit around it. */
public final class Contexts {
    /** Its threads are daemons, and it is never cancelled. */
    private static final Workers WORKERS = new Workers(1, () -> false);

    private Contexts() {}

    /** The recording's rows with no mode known, of which a fifth are held out. */
    public static FitContext of(TrainingSettings.Builder builder, Recording recording) {
        TrainingSettings settings = builder.build();
        Scaling scaling = Scaling.standardising(Dataset.of(recording));
        List<Series> rows = List.of(Series.of(recording.withoutModes(), scaling));
        return new FitContext(
                settings,
                ModelStructure.of(settings, recording.columns().inputs().size()),
                new ModelFactory(settings, recording.columns(), scaling, Map.of()),
                Split.of(rows, Split.USUAL_SHARE, settings.goal() == Goal.PREDICTION ? Split.SPREAD : 1, 0),
                Resolution.noiseFloors(rows),
                WORKERS);
    }

    public static Contest contest() {
        return new Contest(WORKERS, Monitor.silent());
    }

    /** The structure of the candidate that would win now. */
    public static ModelStructure leader(Contest contest) {
        return contest.leader().orElseThrow().structure();
    }
}
