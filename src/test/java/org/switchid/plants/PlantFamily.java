package org.switchid.plants;

/**
 * Kinds of plant with known modes. The parameters' ranges are such that the true plant gets about 95% of the rows right or
 * more, and that 2,000 rows visit every mode a few times. No decoder has a say in a draw, so a seed keeps its plant.
 */
public enum PlantFamily {
    /** Levels 1.5 to 100 standard deviations apart, in white, autocorrelated or cross-correlated noise. */
    LEVELS,
    /** Modes that differ only in the size of the noise. */
    VARIANCES,
    /** Lags whose gain or time constant switches, with stepwise or noisy inputs. */
    GAINS,
    /** Outputs that are a ratio of a wandering input, as with gears. */
    RATIOS,
    /** Autoregressive or oscillating modes of the same level and variance. */
    DYNAMICS,
    /** Unlogged on/off actuators with hysteresis, behind one or two lags. */
    FEEDBACK,
    /** A cycle of phases of fixed length in much noise. */
    PHASES,
    /** Slopes that switch: charge, rest and discharge. */
    TRENDS,
    /** Modes that last 3 to 6 rows. */
    FAST,
    /** Real modes beside outputs that drift or carry a periodic load. */
    DRIFT,
    /** Plain modes behind sensors that are rounded, held, intermittent, duplicated or heavy-tailed. */
    SENSORS;

    /** The plant of this seed. */
    public RandomPlant draw(long seed) {
        Dice dice = new Dice(seed, name().hashCode());
        return switch (this) {
            case LEVELS -> new RandomPlant(StaticBlueprints.levels(dice), dice);
            case VARIANCES -> new RandomPlant(StaticBlueprints.variances(dice), dice);
            case GAINS -> new RandomPlant(DynamicBlueprints.gains(dice), dice);
            case RATIOS -> new RandomPlant(StaticBlueprints.ratios(dice), dice);
            case DYNAMICS -> new RandomPlant(DynamicBlueprints.dynamics(dice), dice);
            case FEEDBACK -> new RandomPlant(FeedbackBlueprints.feedback(dice), dice);
            case PHASES -> new RandomPlant(StaticBlueprints.phases(dice), dice);
            case TRENDS -> new RandomPlant(DynamicBlueprints.trends(dice), dice);
            case FAST -> new RandomPlant(DynamicBlueprints.fast(dice), dice);
            case DRIFT -> new RandomPlant(DriftBlueprints.drift(dice), dice);
            case SENSORS -> SensorPlants.draw(dice);
        };
    }
}
