package org.switchid.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.deeplearning4j.arbiter.optimize.api.Candidate;
import org.deeplearning4j.arbiter.optimize.api.CandidateGenerator;
import org.deeplearning4j.arbiter.optimize.api.OptimizationResult;
import org.deeplearning4j.arbiter.optimize.generator.GeneticSearchCandidateGenerator;
import org.deeplearning4j.arbiter.optimize.generator.GridSearchCandidateGenerator;
import org.deeplearning4j.arbiter.optimize.generator.RandomSearchGenerator;
import org.deeplearning4j.arbiter.optimize.generator.genetic.crossover.UniformCrossover;
import org.deeplearning4j.arbiter.optimize.generator.genetic.crossover.parentselection.RandomTwoParentSelection;
import org.deeplearning4j.arbiter.optimize.generator.genetic.exceptions.GeneticGenerationException;
import org.deeplearning4j.arbiter.optimize.generator.genetic.mutation.RandomMutationOperator;
import org.deeplearning4j.arbiter.optimize.generator.genetic.population.PopulationModel;
import org.deeplearning4j.arbiter.optimize.generator.genetic.selection.GeneticSelectionOperator;
import org.switchid.data.BadInputException;
import org.switchid.data.internal.Checks;
import org.switchid.training.TrainingSettings;

/** Distinct candidates: first the base settings at each number of modes, then those of an Arbiter generator. */
final class Proposals {
    /** The genetic generator hears the scores after this many candidates, however many threads there are. */
    static final int GENERATION = 8;

    private static final int GRID_POINTS = 3;
    private static final int MOST_GRID_POINTS = 100_000;
    private static final int MOST_REPEATS = 2000;

    /** The number of first candidates, one for each number of modes. */
    final int defaultCount;

    private final CandidateGenerator generator;
    private final Deque<TrainingSettings> waiting;
    private final Set<String> seen = new HashSet<>();
    private final List<Candidate<?>> unreported = new ArrayList<>();

    Proposals(SearchSpace space, Generator kind, HeldOutScore score) {
        waiting = new ArrayDeque<>(space.defaultFits());
        defaultCount = waiting.size();
        long seed = space.base().seed();
        Checks.require(
                kind != Generator.GRID || space.gridSize(GRID_POINTS) <= MOST_GRID_POINTS,
                "the grid has more than the limit of %d points: narrow the ranges, or search at random",
                MOST_GRID_POINTS);
        generator = switch (space.varied().isEmpty() ? Generator.RANDOM : kind) {
            case RANDOM -> new RandomSearchGenerator(space);
            case GRID ->
                new GridSearchCandidateGenerator(
                        space, GRID_POINTS, GridSearchCandidateGenerator.Mode.Sequential, null);
            case GENETIC -> genetic(space, score, new MersenneTwister(seed));
        };
        generator.setRngSeed(new SplittableRandom(seed).nextLong());
        if (generator instanceof GridSearchCandidateGenerator) {
            // No seed reaches the grid's own shuffle.
            List<TrainingSettings> grid = new ArrayList<>();
            while (generator.hasMoreCandidates()) {
                draw().ifPresent(grid::add);
            }
            Collections.shuffle(grid, new Random(seed));
            waiting.addAll(grid);
            unreported.clear();
        }
    }

    /** Each operator has a generator of its own unless it is given one, and no seed reaches those. */
    private static CandidateGenerator genetic(SearchSpace space, HeldOutScore score, RandomGenerator random) {
        return new GeneticSearchCandidateGenerator.Builder(space, score)
                .populationModel(new PopulationModel.Builder()
                        .populationSize(GENERATION + 2)
                        .build())
                .selectionOperator(new GeneticSelectionOperator.Builder()
                        .randomGenerator(random)
                        .crossoverOperator(new UniformCrossover.Builder()
                                .randomGenerator(random)
                                .parentSelection(new RandomTwoParentSelection(random))
                                .build())
                        .mutationOperator(new RandomMutationOperator.Builder()
                                .randomGenerator(random)
                                .mutationRate(0.2)
                                .build())
                        .build())
                .build();
    }

    /** Up to this many new candidates; none once the space has no more. */
    List<TrainingSettings> next(int count) {
        List<TrainingSettings> batch = new ArrayList<>();
        for (int repeats = 0;
                batch.size() < count
                        && repeats < MOST_REPEATS
                        && (!waiting.isEmpty() || generator.hasMoreCandidates()); ) {
            Optional<TrainingSettings> settings = (waiting.isEmpty() ? draw() : Optional.of(waiting.remove()))
                    .filter(one -> seen.add(one.toString()));
            settings.ifPresent(batch::add);
            repeats = settings.isPresent() ? 0 : repeats + 1;
        }
        return batch;
    }

    private Optional<TrainingSettings> draw() {
        try {
            Candidate<?> candidate = generator.getCandidate();
            if (candidate.getException() != null) {
                throw new BadInputException(
                        "the space holds settings that cannot be: "
                                + candidate.getException().getMessage(),
                        candidate.getException());
            }
            unreported.add(candidate);
            return Optional.of((TrainingSettings) candidate.getValue());
        } catch (GeneticGenerationException e) {
            return Optional.empty();
        }
    }

    /** Tells the generator the scores of what it has proposed, in the order of the proposals. */
    void report(List<Trial> trials) {
        Map<String, Double> scores = trials.stream()
                .filter(trial -> trial.failure().isEmpty())
                .collect(Collectors.toMap(trial -> trial.settings().toString(), Trial::score));
        for (Candidate<?> candidate : unreported) {
            Double score = scores.get(candidate.getValue().toString());
            if (score != null) {
                generator.reportResults(
                        new OptimizationResult(candidate, score, candidate.getIndex(), null, null, null));
            }
        }
        unreported.clear();
    }
}
