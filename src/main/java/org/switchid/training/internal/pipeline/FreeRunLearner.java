package org.switchid.training.internal.pipeline;

import java.util.ArrayList;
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
import org.switchid.training.internal.multistart.Learner;
import org.switchid.training.internal.multistart.Learner.Iterate;
import org.switchid.training.internal.multistart.Workers;
import org.switchid.training.internal.parameters.ParameterizedModel;
import org.switchid.training.internal.sampling.ColdStarts;
import org.switchid.training.internal.sampling.Sample;
import org.switchid.training.internal.sampling.Split;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.scoring.FreeRun;
import org.switchid.training.internal.scoring.FreeRunError;
import org.switchid.training.internal.scoring.SimulationScore;
import org.switchid.training.internal.shooting.Anchor;
import org.switchid.training.internal.shooting.LevenbergMarquardt;
import org.switchid.training.internal.shooting.MultipleShooting;
import org.switchid.training.internal.shooting.ShootingSegment;
import org.switchid.training.internal.structure.Integrator;

/**
 * Trains for the free-run error: first by the EKF with almost no process noise, then by {@link LevenbergMarquardt}. The model has one
 * mode, or blended modes, or a given mode in every row.
 */
final class FreeRunLearner implements Learner {
    /** On long data the first iterations see a sample, until one gains less than this in the logarithm of the RMSE. */
    private static final double SAMPLE_GAIN = 0.005;

    /** The bounds on the number of those iterations. */
    private static final int FEWEST_SAMPLED = 8;

    private static final int MOST_SAMPLED = 12;

    /** The most iterations that an integrator spends on short runs alone. */
    private static final int BRIEF_ITERATIONS = 3;

    /** With more rows than this an integrator cannot afford to go without a sample. */
    private static final int LONG_DRIFT = 100_000;

    private static final int FEWEST_FILTER_ITERATIONS = 3;
    private static final int MOST_FILTER_ITERATIONS = 15;

    /** The rows that a simulation's EKF iterations may pass over in all. */
    private static final int FILTERED_ROWS = 30_000;

    /** Of the rows over which the outputs move by their spread, an epoch of the EKF measures at least this many. */
    private static final int ROWS_OF_A_MOVE = 8;

    private static final int LONGEST_STRIDE = 7;

    /** The EKF takes the errors for this many times as large as they are, because they are not independent. */
    private static final double TRUST_MARGIN = 10;
    /** The descent sees every row from this many cold starts, or it would fit the few starts that it saw. */
    private static final int CUTTINGS = 4;
    /** Of two blends that simulate about equally well, the one with the clearer modes is more use. */
    private static final double CLARITY_BONUS = 0.15;

    /** In the logarithm of the RMSE, for a simulation that runs away beyond the training range. It keeps one out of an average too. */
    private static final double BEND_PENALTY = 0.7;

    private final TrainingSettings settings;
    private final Split split;
    private final InitialGuess guess;
    private final List<Anchor> anchors = new ArrayList<>();
    private final SplittableRandom random;
    private final Workers workers;
    private final boolean cold;
    private final boolean polishes;
    private final ParameterizedModel parameters;
    private final Dynamics dynamics;
    private final NoiseEstimator noise;
    private final SimulationScore scorer;
    private final LevenbergMarquardt descent;
    private @Nullable WeightEkf ekf;
    private int count;
    private int epochs;
    private boolean sampled;

    // Of the last iterate.
    private double score = Double.NEGATIVE_INFINITY;
    private boolean straight;

    FreeRunLearner(
            TrainingSettings settings,
            Split split,
            InitialGuess guess,
            Optional<Anchor> anchor,
            SplittableRandom random,
            Workers workers) {
        anchor.ifPresent(anchors::add);
        this.settings = settings;
        this.split = split;
        this.guess = guess;
        this.random = random;
        this.workers = workers;
        cold = settings.goal() == Goal.SENSOR;
        parameters = new ParameterizedModel(guess.model(), settings.sharing());
        dynamics = parameters.dynamics;
        // A free run's errors last, so the rule for lone surprises does not suit them.
        dynamics.setOutlierThreshold(0);
        // Levenberg-Marquardt solves with a matrix as large as a full covariance.
        polishes = settings.polish()
                && !WeightCovariance.decouples(settings.ekf().covariance(), parameters.weights.length);
        // The pieces of a sample are too short to show an integrator's drift.
        sampled = polishes && !(Integrator.isPinned(guess) && Series.rows(split.training()) < LONG_DRIFT);
        noise = new NoiseEstimator(dynamics, cold, new double[dynamics.outputs]);
        // Labels tell a blend nothing when it is used, so they play no part in its score.
        scorer = new SimulationScore(settings.goal(), dynamics.blend == null ? split : split.unlabelled());
        descent =
                new LevenbergMarquardt(parameters, guess.prior(), settings.ekf().l2());
    }

    @Override
    public Iterate iterate() {
        List<Series> data = sampled ? Sample.affordable(split.training(), parameters.weights.length) : split.training();
        double[] before = parameters.weights.clone();
        improve(count, data);
        if (straight && count >= filterIterations() && polishes && anchors.size() == 1 && bends()) {
            // The anchor was too near to hold the descent back.
            anchors.add(anchors.get(0).farther());
            Vectors.copyInto(before, parameters.weights);
            improve(count, data);
        }
        count++;
        boolean polishing = count > filterIterations() + briefIterations();
        Iterate next = finish(
                split.training(), !polishes || (polishing && Series.rows(data) == Series.rows(split.training())));
        boolean exhausted = polishing && count >= FEWEST_SAMPLED && next.score() < score + SAMPLE_GAIN;
        sampled &= count < MOST_SAMPLED && !exhausted;
        score = next.score();
        return next;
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
            anchors.forEach(rows -> descent.holdTo(rows, dynamics));
            descent.descend((cold ? 1 : 2) * settings.epochs(), workers::checkpoint);
        }
    }

    private List<ShootingSegment> segments(int stage, List<Series> data) {
        if (cold) {
            return MultipleShooting.cold(
                    dynamics,
                    IntStream.range(0, CUTTINGS)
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
        return Integrator.isPinned(guess) ? Math.min(BRIEF_ITERATIONS, settings.iterations() / 3) : 0;
    }

    private boolean bends() {
        return !cold
                && !FreeRun.extrapolates(dynamics, Sample.heads(Series.inMode(split.all(), Recording.UNKNOWN_MODE)));
    }

    /**
     * The iterations of the EKF before Levenberg-Marquardt steps take over. The EKF overfits short, noisy data less than
     * they do, and on long data it costs more. A sensor gets the most on data of any length. An integrator gets none:
     * the EKF would follow its drift with the weights, and leave them wrong for the rest of the run.
     */
    private int filterIterations() {
        if (Integrator.isPinned(guess)) {
            return 0;
        }
        int affordable = FILTERED_ROWS / Series.rows(split.training());
        return cold
                ? MOST_FILTER_ITERATIONS
                : Math.max(FEWEST_FILTER_ITERATIONS, Math.min(MOST_FILTER_ITERATIONS, affordable));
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
            anchors.forEach(rows -> follow(rows, active, start, stride, first));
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

    private void follow(Anchor far, WeightEkf active, Gaussian start, int stride, int first) {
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
        straight = !bends();
        double merit = FreeRun.isStable(dynamics, free)
                ? scorer.score(dynamics) + CLARITY_BONUS * clarity(free) - (straight ? 0 : BEND_PENALTY)
                : Double.NEGATIVE_INFINITY;
        return new Iterate(
                parameters.toModel(),
                ModeFilter.logLikelihood(dynamics, Series.inMode(data, Recording.UNKNOWN_MODE)),
                merit,
                lastStage);
    }
}
