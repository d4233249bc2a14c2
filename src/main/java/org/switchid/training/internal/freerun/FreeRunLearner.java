package org.switchid.training.internal.freerun;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Recording;
import org.switchid.data.internal.Series;
import org.switchid.data.internal.Vectors;
import org.switchid.inference.internal.Blend;
import org.switchid.inference.internal.Dynamics;
import org.switchid.inference.internal.Gaussian;
import org.switchid.inference.internal.ModeFilter;
import org.switchid.training.Goal;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.ekf.WeightCovariance;
import org.switchid.training.internal.ekf.WeightEkf;
import org.switchid.training.internal.init.InitialGuess;
import org.switchid.training.internal.mstep.GateFit;
import org.switchid.training.internal.mstep.NoiseEstimator;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.ColdStarts;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.FreeRun;
import org.switchid.training.internal.scoring.FreeRunError;
import org.switchid.training.internal.scoring.Objective;
import org.switchid.training.internal.scoring.Score;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Fitter;
import org.switchid.training.internal.shooting.FarRows;
import org.switchid.training.internal.shooting.LevenbergMarquardt;
import org.switchid.training.internal.shooting.MultipleShooting;
import org.switchid.training.internal.shooting.ShootingSegment;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/**
 * Trains for the free-run error: first by the EKF with almost no process noise, then by {@link LevenbergMarquardt}. The model has one
 * mode, or blended modes, or a given mode in every row.
 */
final class FreeRunLearner implements Fitter {

    /** On long data so many first iterations see a sample. */
    static final int SAMPLED_ITERATIONS = 11;

    /** The most iterations that an integrator spends on short runs alone. */
    private static final int BRIEF_ITERATIONS = 3;

    private static final int FEWEST_FILTER_ITERATIONS = 3;
    private static final int MOST_FILTER_ITERATIONS = 15;

    /** The rows that a simulation's EKF iterations may pass over in all. */
    private static final int FILTERED_ROWS = 30_000;

    /** Of the rows over which the outputs move by their spread, an epoch of the EKF measures at least this many. */
    private static final int ROWS_OF_A_MOVE = 8;

    private static final int LONGEST_STRIDE = 7;

    /** The EKF takes the errors for this many times as large as they are, because they are not independent. */
    private static final double TRUST_MARGIN = 10;

    /** Of two blends that simulate about equally well, the one with the clearer modes is more use. */
    static final double CLARITY_BONUS = 0.15;

    private final TrainingSettings settings;
    private final Split split;
    private final ModelStructure structure;
    private final InitialGuess guess;
    private final Optional<FarRows> farRows;
    private final SplittableRandom random;
    private final Workers workers;
    private final boolean cold;
    private final boolean polishes;
    private final ParameterizedModel parameters;
    private final Dynamics dynamics;
    private final NoiseEstimator noise;
    private final Objective objective;

    /** The same along the modes that the rows are given, if those are hidden ones. */
    private final Optional<Objective> alongModes;

    private final LevenbergMarquardt descent;
    private @Nullable WeightEkf ekf;
    private int count;
    private int epochs;

    FreeRunLearner(FitContext context, InitialGuess guess, Optional<FarRows> far, SplittableRandom random) {
        farRows = far;
        settings = context.settings();
        split = context.split();
        structure = context.structure();
        this.guess = guess;
        this.random = random;
        workers = context.workers();
        cold = settings.goal() == Goal.SENSOR;
        parameters = new ParameterizedModel(guess.model(), settings.sharing());
        dynamics = parameters.dynamics;
        // A free run's errors last, so the rule for lone surprises does not suit them.
        dynamics.setOutlierThreshold(0);
        // Levenberg-Marquardt solves with a matrix as large as a full covariance.
        polishes = settings.polish()
                && !WeightCovariance.decouples(settings.ekf().covariance(), parameters.weights.length);
        noise = new NoiseEstimator(dynamics, cold, new double[dynamics.outputs]);
        objective = context.objective();
        alongModes = dynamics.modes > 1 ? Optional.of(Objective.of(settings.goal(), split)) : Optional.empty();
        descent =
                new LevenbergMarquardt(parameters, guess.prior(), settings.ekf().l2());
    }

    @Override
    public Iterate iterate() {
        // The pieces of a sample are too short to show an integrator's drift.
        List<Series> data = polishes && count < SAMPLED_ITERATIONS && !structure.integrator()
                ? Sample.affordable(split.training(), parameters.weights.length)
                : split.training();
        improve(count++, data);
        // An integrator's drift settles late, and its early scores tell little.
        boolean polishing = count > (structure.integrator() ? settings.iterations() / 2 : filterIterations());
        return finish(split.training(), !polishes || (polishing && Series.rows(data) == Series.rows(split.training())));
    }

    /** Goes on from the iteration with this number on every row, the held-out ones included. */
    Iterate refit(int iteration) {
        count = 1;
        int rounds = Math.min(Series.rows(split.all()) > 20_000 ? 2 : 4, 1 + settings.iterations() / 6);
        for (int round = 0; round < rounds; round++) {
            improve(iteration - 1, split.all());
        }
        return finish(split.all(), true);
    }

    private void improve(int stage, List<Series> data) {
        if (stage < filterIterations() || !polishes) {
            filter(data);
        } else {
            ekf = null;
            descent.aimAt(segments(stage, data));
            farRows.ifPresent(rows -> descent.holdTo(rows, dynamics));
            descent.descend((cold ? 1 : 2) * settings.epochs(), workers::checkpoint);
        }
    }

    private List<ShootingSegment> segments(int stage, List<Series> data) {
        if (cold) {
            return MultipleShooting.cold(
                    dynamics,
                    IntStream.range(0, ColdStarts.CUTTINGS)
                            .mapToObj(cutting -> runs(data))
                            .flatMap(List::stream)
                            .toList());
        }
        return stage < briefIterations()
                ? MultipleShooting.brief(dynamics, data, random)
                : MultipleShooting.ofSeveralLengths(dynamics, data, random);
    }

    /** An integrator begins on short runs alone: while its local dynamics are wrong, the drift of a whole run allows only tiny steps. */
    private int briefIterations() {
        return structure.integrator() ? Math.min(BRIEF_ITERATIONS, settings.iterations() / 3) : 0;
    }

    /**
     * The iterations of the EKF before Levenberg-Marquardt steps take over. The EKF overfits short, noisy data less than
     * they do, and on long data it costs more. A sensor gets the most on data of any length. An integrator gets none:
     * the EKF would follow its drift with the weights, and leave them wrong for the rest of the run.
     * Nor does a linear model that has been fitted already.
     */
    private int filterIterations() {
        if (structure.integrator() || (guess.fitted() && structure.hidden().isEmpty() && structure.modes() == 1)) {
            return 0;
        }
        int affordable = cold ? Integer.MAX_VALUE : FILTERED_ROWS / Series.rows(split.training());
        return Math.max(FEWEST_FILTER_ITERATIONS, Math.min(MOST_FILTER_ITERATIONS, affordable));
    }

    private void filter(List<Series> sample) {
        WeightEkf active = ekf == null ? parameters.ekf(settings.ekf()) : ekf;
        ekf = active;

        boolean gentle = guess.fitted() || count > 0;
        active.resetWeightCovariance(
                guess.prior().variances(settings.ekf().weightVariance() * (count > 0 ? cold ? 0.02 : 0.1 : 1)));
        int stride = stride(sample);
        // One row stands for those that are passed over.
        double variance = (gentle ? trustedError(sample) : settings.ekf().measurementNoise()) / stride;
        Arrays.stream(active.measurementNoise).forEach(variances -> Arrays.fill(variances, variance));
        Gaussian start = new Gaussian(dynamics.states);
        start.set(dynamics.initial);
        if (cold) {
            Vectors.clear(start.covariance);
        }
        for (int epoch = 0; epoch < settings.epochs(); epoch++) {
            int first = epochs++ % stride;
            farRows.ifPresent(rows -> follow(rows, active, start, stride, first));
            for (Series run : runs(sample)) {
                active.restart(start);
                active.run(run.thinned(stride, first), workers::checkpoint);
            }
        }
    }

    private double trustedError(List<Series> sample) {
        return Math.min(
                settings.ekf().measurementNoise(),
                TRUST_MARGIN * new FreeRunError(settings.goal(), sample).error(dynamics) + 1e-12);
    }

    /** A measurement is most of a step's cost, and a slow plant's rows repeat each other. So an epoch takes only one in so many. */
    private int stride(List<Series> sample) {
        boolean dense = 2 * Split.measuredRows(sample) > Series.rows(sample);
        return dense && polishes
                ? (int) Math.max(1, Math.min(LONGEST_STRIDE, TimeScale.of(sample) / ROWS_OF_A_MOVE))
                : 1;
    }

    private void follow(FarRows far, WeightEkf active, Gaussian start, int stride, int first) {
        double[] noise = active.measurementNoise[0];
        double[] before = noise.clone();
        Arrays.fill(noise, TRUST_MARGIN * far.variance() / stride);
        active.restart(start);
        active.run(far.rows().thinned(stride, first), workers::checkpoint);
        Vectors.copyInto(before, noise);
    }

    private List<Series> runs(List<Series> data) {
        return cold ? ColdStarts.of(data, random) : data;
    }

    /** For a blend, the mutual information of row and mode over its most: 1 where modes of equal shares own their rows outright. */
    private double clarity(List<Series> data) {
        Blend blend = dynamics.blend;
        if (blend == null) {
            return 0;
        }
        double[] mean = new double[blend.shares.length];
        double doubt = 0;
        for (Series series : Sample.heads(data)) {
            FreeRun run = new FreeRun(dynamics, dynamics.initial.mean);
            for (double[] input : series.inputs) {
                run.step(input, Recording.UNKNOWN_MODE);
                Vectors.addScaled(mean, 1, blend.shares);
                doubt += entropy(blend.shares);
            }
        }
        double rows = Vectors.normalise(mean);
        return (entropy(mean) - doubt / rows) / Math.log(mean.length);
    }

    private static double entropy(double[] shares) {
        return Arrays.stream(shares)
                .map(share -> share > 0 ? -share * Math.log(share) : 0)
                .sum();
    }

    private Iterate finish(List<Series> data, boolean lastStage) {
        // Later estimates begin at the last, which is near.
        for (int pass = 0; pass < (count <= FEWEST_FILTER_ITERATIONS ? 2 : 1); pass++) {
            noise.update(Sample.heads(data), settings.estimateNoise());
        }

        GateFit.update(parameters, data, false, 10);
        List<Series> free = Series.inMode(split.all(), Recording.UNKNOWN_MODE);
        Score reached = FreeRun.isStable(dynamics, free) ? objective.score(dynamics) : Score.FAILED;
        double tieBreak = reached.isFinite()
                ? alongModes
                        .map(given -> given.score(dynamics).mean() - reached.mean())
                        .orElseGet(() -> CLARITY_BONUS * clarity(free))
                : 0;
        return new Iterate(
                parameters.toModel(),
                (int) Arrays.stream(guess.prior().scales())
                        .filter(scale -> scale > 0)
                        .count(),
                ModeFilter.logLikelihood(dynamics, Series.inMode(data, Recording.UNKNOWN_MODE)),
                reached,
                tieBreak,
                lastStage);
    }
}
