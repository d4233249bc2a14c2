package org.switchid.benchmark.scoreboard;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.switchid.benchmark.Summary;
import org.switchid.benchmark.Table;

/** Outcomes beside a release's, as tables. A member's figure is its median over the seeds, and a failure is its worst. */
final class Comparison {
    private final List<Outcome> now;
    private final List<Outcome> then;

    /** Keeps those of the release's outcomes that were measured now too. */
    Comparison(List<Outcome> now, List<Outcome> release) {
        this.now = now;
        Set<String> measured = now.stream().map(Comparison::key).collect(Collectors.toSet());
        then = release.stream().filter(one -> measured.contains(key(one))).toList();
    }

    private static String key(Outcome outcome) {
        return outcome.problem() + " " + outcome.seed();
    }

    Table groups() {
        Table table = new Table("Group", "Fits", "Now (worst member)", "Release", "Baseline", "CPU s", "Release's");
        for (Group group : Group.values()) {
            List<Outcome> own = within(now, group);
            if (!own.isEmpty()) {
                List<Outcome> old = within(then, group);
                table.row(
                        group.label,
                        String.valueOf(own.size()),
                        quality(group, own),
                        quality(group, old),
                        number(group.mean.of(medians(own, Outcome::baseline))),
                        seconds(own),
                        seconds(old));
            }
        }
        return table;
    }

    Table members() {
        Table table =
                new Table("Group", "Member", "Now (worst seed)", "Release", "CPU s", "Release's", "Model", "Release's");
        for (Group group : Group.values()) {
            Map<String, List<Outcome>> old = byProblem(within(then, group));
            byProblem(within(now, group)).forEach((name, own) -> {
                List<Outcome> before = old.getOrDefault(name, List.of());
                table.row(
                        group.name(),
                        name,
                        overSeeds(group, own),
                        overSeeds(group, before),
                        seconds(own),
                        seconds(before),
                        own.get(0).model(),
                        before.isEmpty() ? "" : before.get(0).model());
            });
        }
        return table;
    }

    private static List<Outcome> within(List<Outcome> all, Group group) {
        return all.stream().filter(one -> one.group() == group).toList();
    }

    private static Map<String, List<Outcome>> byProblem(List<Outcome> all) {
        return all.stream().collect(Collectors.groupingBy(Outcome::problem, LinkedHashMap::new, Collectors.toList()));
    }

    private static double[] medians(List<Outcome> all, ToDoubleFunction<Outcome> figure) {
        return byProblem(all).values().stream()
                .mapToDouble(seeds -> Summary.of(seeds, figure).median())
                .toArray();
    }

    private static String quality(Group group, List<Outcome> all) {
        double[] members = medians(all, Outcome::value);
        return all.isEmpty() ? "" : withWorst(group, group.mean.of(members), members);
    }

    private static String overSeeds(Group group, List<Outcome> seeds) {
        return seeds.isEmpty()
                ? ""
                : withWorst(
                        group,
                        Summary.of(seeds, Outcome::value).median(),
                        seeds.stream().mapToDouble(Outcome::value).toArray());
    }

    private static String withWorst(Group group, double figure, double[] parts) {
        double worst = Arrays.stream(parts)
                .boxed()
                .max(Comparator.comparingDouble(part -> Math.abs(part - group.mean.ideal)))
                .orElseThrow();
        return number(figure)
                + (parts.length == 1 ? "" : " (" + (Double.isNaN(worst) ? "failed" : number(worst)) + ")");
    }

    private static String seconds(List<Outcome> all) {
        return all.isEmpty() ? "" : Table.number(StatUtils.sum(medians(all, Outcome::cpuSeconds)), 1);
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Table.number(value, Math.abs(value) < 1 ? 3 : Math.abs(value) < 10 ? 2 : 1);
    }
}
