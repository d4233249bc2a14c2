package org.switchid.training.internal.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.switchid.training.Fit;
import org.switchid.training.internal.structure.ModelStructure;
import org.switchid.training.internal.threads.Workers;

/**
 * The loop of a fit: proposers enter candidates, races train them, and {@link Selection} names the leader. Rounds end at
 * fixed iterations, so the winner does not depend on the threads.
 */
public final class Contest {
    /** The starts of a race that go ahead of the others, and the number that usually go on to its end. */
    public static final int FINALISTS = 2;

    /** The iterations after which the first starts are dropped. */
    public static final int FIRST_ROUND = 3;

    private final Workers workers;
    private final Monitor monitor;
    private final List<Candidate> listed = new ArrayList<>();
    private final List<Candidate> contenders = new ArrayList<>();
    private Intent intent = Intent.ANY;

    public Contest(Workers workers, Monitor monitor) {
        this.workers = workers;
        this.monitor = monitor;
    }

    /** Gives each proposer its turn, until the fit is cancelled. */
    public void run(Intent meant, List<Proposer> proposers) {
        intent = meant;
        try {
            for (int i = 0; i < proposers.size() && !workers.isCancelled(); i++) {
                // The winner's refit gets a share too.
                monitor.begin(i / (proposers.size() + 1.0), (i + 1) / (proposers.size() + 1.0));
                proposers.get(i).propose(this);
            }
        } catch (CancellationException e) {
            // The candidates so far stand.
        }
    }

    /** Enters a candidate that one step finishes, and says whether it gave a model. The listener does not hear of it. */
    public boolean enter(Candidate candidate) {
        workers.share(List.of(candidate), one -> {
            one.advanceTo(1, iteration -> {});
            return one;
        });
        candidate.end(Fit.Status.CONVERGED);
        listed.add(candidate);
        return candidate.hasModel() && contenders.add(candidate);
    }

    /** Races starts for up to so many iterations, and returns the winner unless all fell far behind the leader. */
    public Optional<Candidate> race(List<Candidate> starts, int iterations) {
        return race(starts, iterations, FINALISTS);
    }

    /** The same with at least this many starts kept to the end. The first two go ahead, and the others run only if they have hope. */
    public Optional<Candidate> race(List<Candidate> starts, int iterations, int finalists) {
        if (starts.isEmpty()) {
            return Optional.empty();
        }
        Optional<Candidate> bar = leader().filter(intent::isMetBy);
        List<Candidate> left = starts.subList(0, Math.min(FINALISTS, starts.size()));
        starts.forEach(monitor::register);
        boolean hopeful =
                bar.isEmpty() || (advance(left, 1, bar) && advance(left, Math.min(iterations, FIRST_ROUND), bar));
        left = starts;
        for (int reached = 0; hopeful && reached < iterations; ) {
            reached = Math.min(iterations, Math.max(FIRST_ROUND, 2 * reached));
            hopeful = advance(left, reached, bar);
            List<Candidate> kept = Selection.survivors(
                    left,
                    Math.max(finalists, (left.size() + 1) / 2),
                    Candidate::merit,
                    one -> List.of(one.structure(), one.start));
            left.stream().filter(one -> !kept.contains(one)).forEach(one -> one.end(Fit.Status.CANCELLED));
            left = kept;
        }
        starts.forEach(one -> one.end(workers.isCancelled() ? Fit.Status.CANCELLED : Fit.Status.CAP_REACHED));
        List<Candidate> bests = bestOfEachStructure(starts);
        // The winner of an earlier race may run again, and then keeps its place only if it wins again.
        hopeful |= contenders.removeAll(starts);
        listed.removeAll(starts);
        listed.addAll(bests);
        Optional<Candidate> winner =
                hopeful ? Selection.simplest(bests, Candidate::score, simplerFirst()) : Optional.empty();
        winner.ifPresent(contenders::add);
        return winner;
    }

    /** Ends those that cannot reach the bar, and says whether any can. Starts without a model tell nothing of those that wait. */
    private boolean advance(List<Candidate> starts, int iterations, Optional<Candidate> bar) {
        workers.map(starts, one -> {
            one.advanceTo(iterations, iteration -> monitor.report(one, iteration));
            return one;
        });
        bar.ifPresent(leader ->
                starts.stream().filter(one -> !mayUnseat(one, leader)).forEach(one -> one.end(Fit.Status.CANCELLED)));
        return bar.isEmpty()
                || starts.stream().noneMatch(Candidate::hasModel)
                || starts.stream().anyMatch(one -> one.hasModel() && mayUnseat(one, bar.get()));
    }

    /** A simpler candidate needs only to tie with the leader, and any other must beat it. */
    private boolean mayUnseat(Candidate one, Candidate leader) {
        return one.equals(leader)
                || one.mayReach(leader, simplerFirst().compare(one, leader) > 0 ? Selection.NEGLIGIBLE : 0);
    }

    private static List<Candidate> bestOfEachStructure(List<Candidate> starts) {
        Map<ModelStructure, Candidate> bests = new LinkedHashMap<>();
        starts.stream()
                .filter(one -> !one.history().isEmpty() || one.status() == Fit.Status.DIVERGED)
                .forEach(one -> bests.merge(
                        one.structure(), one, (first, next) -> next.merit() > first.merit() ? next : first));
        return List.copyOf(bests.values());
    }

    /** Trains the winner's successor, which learns from every row. It does not compete. */
    public void finish(Candidate successor, int iterations) {
        monitor.begin(1 - Monitor.PACE, 1);
        monitor.register(successor);
        advance(List.of(successor), iterations, Optional.empty());
        successor.end(Fit.Status.CONVERGED);
    }

    /** The candidate that would win now. */
    public Optional<Candidate> leader() {
        return leader(one -> true);
    }

    /** The same among some of the candidates. */
    public Optional<Candidate> leader(Predicate<Candidate> among) {
        List<Candidate> field = contenders.stream().filter(among).toList();
        return Selection.simplest(field.size() < 2 ? field : intent.admitted(field), Candidate::score, simplerFirst());
    }

    private Comparator<Candidate> simplerFirst() {
        return Comparator.<Candidate, Boolean>comparing(one -> !intent.favours(one, contenders))
                .thenComparingInt(one -> one.structure().modes())
                // A regression of channels needs many states, and is written out for the outputs only roughly.
                .thenComparingInt(one -> Math.max(
                        one.context.factory().isOfChannels() ? 1 : 0,
                        one.structure().tier()))
                .thenComparingInt(one ->
                        one.context.factory().isOfChannels() ? one.structure().states() : 0)
                .thenComparingInt(
                        one -> one.parameters() + one.structure().delays().total());
    }

    /** The best start of each structure in each race, with why it won or lost. */
    public List<Standing> table() {
        Candidate winner = leader().orElseThrow();
        List<Candidate> admitted = contenders.size() < 2 ? contenders : intent.admitted(contenders);
        return listed.stream()
                .map(one -> Standing.of(one, winner, contenders.contains(one), admitted.contains(one)))
                .toList();
    }
}
