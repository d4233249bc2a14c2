package org.switchid.training.internal.freerun;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchid.training.Goal;
import org.switchid.training.Sharing;
import org.switchid.training.Start;
import org.switchid.training.TrainingSettings;
import org.switchid.training.internal.sampling.TimeScale;
import org.switchid.training.internal.selection.Candidate;
import org.switchid.training.internal.selection.Contest;
import org.switchid.training.internal.selection.FitContext;
import org.switchid.training.internal.selection.Proposer;
import org.switchid.training.internal.selection.Standing;
import org.switchid.training.internal.structure.ModelStructure;

/** Proposes networks of one mode, on the structure of the best linear model if there is one. */
record OneModeNetworks(FreeRuns runs) implements Proposer {
    /** With fewer independent values than this for each weight, data are short. */
    private static final double FEW_FOR_A_WEIGHT = 4;

    private static final double MOST_PENALTY_FACTOR = 64;
    /** The most states of a mean of starts. */
    private static final int AVERAGED_STATES = 32;

    @Override
    public void propose(Contest contest) {
        if (!runs.context.factory().isUniform()) {
            return;
        }
        FitContext single = runs.context.withModes(1);
        Optional<Candidate> linear =
                contest.leader().filter(any -> single.settings().statesFollowData());
        if (linear.isEmpty()) {
            race(contest, withEffort(single));
        }
        linear.stream()
                .flatMap(leader -> bases(contest.table(), leader))
                .forEach(one -> race(contest, withEffort(single.of(around(one)))));
        if (single.settings().goal() == Goal.SENSOR
                && single.settings().start() != Start.RANDOM
                && single.factory().holdsLinearModels()
                && !single.structure().hidden().isEmpty()) {
            // A sensor's baseline, which has no closed form.
            contest.race(starts(single.of(single.structure().affine()), 1), Contest.FIRST_ROUND);
        }
    }

    /**
     * What a linear model lacks, further states or a slow pole may make up for. So networks begin with the fewest states that are
     * within a standard error of the leader, and also with an integrator that is anywhere near it.
     */
    private static Stream<ModelStructure> bases(List<Standing> table, Candidate leader) {
        double best = leader.score().mean();
        List<Standing> smallestFirst = table.stream()
                .sorted(Comparator.<Standing>comparingInt(
                                line -> line.structure().states())
                        .thenComparingDouble(line -> -line.score()))
                .toList();
        Optional<Standing> tied = smallestFirst.stream()
                .filter(line -> line.score() + line.standardError() >= best)
                .findFirst();
        Optional<Standing> integrator = smallestFirst.stream()
                .filter(line -> line.structure().integrator() && line.score() > best - FreeRunFinish.NEAR)
                .findFirst();
        return Stream.concat(integrator.stream(), tied.stream())
                .map(Standing::structure)
                .distinct();
    }

    private void race(Contest contest, FitContext sized) {
        runs.siblings.put(
                sized.structure(),
                ranked(
                        contest,
                        sized,
                        FreeRunFinish.retrains(runs, sized)
                                ? 1
                                : sized.settings().average()));
    }

    /** Races the settings' number of starts, and gives those that have a model, best first. */
    List<Candidate> ranked(Contest contest, FitContext sized, int finalists) {
        List<Candidate> ranked = List.of();
        // Long data afford a single start, which may diverge by chance.
        for (int draw = 0; draw < 3 && ranked.isEmpty() && !sized.workers().isCancelled(); draw++) {
            List<Candidate> starts = starts(sized, sized.settings().restarts());
            runs.race(contest, starts, finalists);
            ranked = starts.stream()
                    .filter(Candidate::hasModel)
                    .sorted(Comparator.comparingDouble(one -> -one.merit()))
                    .toList();
        }
        return ranked;
    }

    private List<Candidate> starts(FitContext sized, int count) {
        OneModeGuesses guesses = new OneModeGuesses(sized, runs.random);
        return IntStream.range(0, count)
                .mapToObj(start -> {
                    FreeRuns.Start first = new FreeRuns.Start(guesses.draw(start), guesses.farRows());
                    return runs.candidate(sized, guesses.kindOf(start).words, () -> first);
                })
                .toList();
    }

    /** Distortion hides a plant's weaker states from a linear fit, so networks get half as many again. */
    private ModelStructure around(ModelStructure linear) {
        TrainingSettings settings = runs.context.settings();
        List<Integer> hidden = settings.architecture().hidden();
        int order = linear.states();
        int wanted = hidden.isEmpty()
                ? order
                : linear.integrator() ? order + (order - 1) / 2 : Math.max(settings.states(), order + order / 2);
        // It may also hide a weak early response, which a delay would cut off. So the states of a short delay are left
        // free.
        boolean freed = wanted > order && linear.delays().total() <= order;
        int states = Math.min(wanted + (freed ? linear.delays().total() : 0), 256 / settings.average());
        return linear.as(ModelStructure.Form.LATENT, states)
                .withDelays(freed ? runs.context.structure().delays() : linear.delays())
                .withHidden(settings.hiddenFollowsData() ? List.of(Math.max(hidden.get(0), states + 2)) : hidden);
    }

    /**
     * Long data need few starts and iterations, and afford few. A slow plant's rows repeat each other, so data are short if they
     * hold few of its moves: then the prior counts more, and several starts go to the end, to be averaged. An integrator keeps the usual
     * prior, since its output is slow however much its rows tell.
     */
    private FitContext withEffort(FitContext sized) {
        TrainingSettings settings = sized.settings();
        TrainingSettings.Builder effort = settings.toBuilder();
        double weights = sized.factory().weightsOfAMode();
        double passes = sized.affordablePasses(weights);
        int restarts = runs.isOpen("restarts")
                ? (int) Math.max(settings.average(), Math.min(settings.restarts(), Math.ceil(passes)))
                : settings.restarts();
        effort.restarts(restarts);
        if (runs.isOpen("iterations")) {
            // Even the longest data get a round on every row, after the iterations on a sample.
            effort.iterations((int) Math.min(
                    settings.iterations(), FreeRunLearner.SAMPLED_ITERATIONS + Contest.FIRST_ROUND + 2 * passes));
        }
        double shortage =
                FEW_FOR_A_WEIGHT * weights / TimeScale.moves(sized.split().all());
        if (shortage > 1
                && !sized.structure().hidden().isEmpty()
                && sized.factory().holdsLinearModels()) {
            if (runs.isOpen("average") && settings.sharing() == Sharing.NONE && !runs.context.hasLabels()) {
                int members = Math.max(1, AVERAGED_STATES / settings.states());
                // Some starts end badly, so there are more than the mean needs.
                int starts = runs.isOpen("restarts")
                        ? (int) Math.max(restarts, Math.min(members + Contest.FINALISTS, passes))
                        : restarts;
                effort.restarts(starts).average(Math.min(members, starts));
            }
            if (runs.isOpen("l2") && !sized.structure().integrator()) {
                effort.l2(Math.min(MOST_PENALTY_FACTOR, shortage * shortage)
                        * settings.ekf().l2());
            }
        }
        return sized.with(effort.build());
    }
}
