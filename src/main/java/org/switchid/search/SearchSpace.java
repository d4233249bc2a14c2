package org.switchid.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.deeplearning4j.arbiter.optimize.api.ParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.continuous.ContinuousParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.discrete.DiscreteParameterSpace;
import org.switchid.data.Dataset;
import org.switchid.data.internal.Checks;
import org.switchid.inference.Decoder;
import org.switchid.network.Activation;
import org.switchid.search.internal.Candidates;
import org.switchid.training.EmTrainer;
import org.switchid.training.TrainingSettings;

/**
 * An Arbiter space of training settings. Ranges include both ends; those of variances and of the penalty are even in the
 * logarithm. Each method returns a new space. A window that is out of reach for a candidate's modes is shortened.
 */
public final class SearchSpace implements ParameterSpace<TrainingSettings> {
    private final TrainingSettings base;
    private final Map<String, Axis> axes;

    /** The axes whose ranges the caller gave. */
    private final Set<String> given;

    private SearchSpace(TrainingSettings base, Map<String, Axis> axes, Set<String> given) {
        this.given = given;
        this.base = base;
        this.axes = axes;
    }

    /** One setting's values, or for a continuous one the two ends. */
    private record Axis(List<?> values, ParameterSpace<?> leaf) {
        static Axis of(List<?> values, boolean continuous) {
            return new Axis(
                    values,
                    continuous
                            ? new ContinuousParameterSpace(
                                    Math.log((Double) values.get(0)), Math.log((Double) values.get(1)))
                            : new DiscreteParameterSpace<Object>(List.copyOf(values)));
        }

        boolean isContinuous() {
            return leaf instanceof ContinuousParameterSpace;
        }

        Object at(double[] point) {
            if (values.size() == 1) {
                return values.get(0);
            }
            return isContinuous() ? (Object) Math.exp((Double) leaf.getValue(point)) : leaf.getValue(point);
        }
    }

    /**
     * 1 to 4 modes, 1 to 4 states and 4 to 12 hidden units. All else is as in these settings. A {@link Search}'s first
     * candidate for each number of modes keeps their sizes, or leaves them to the data as they do, unless a range is given.
     * If they leave the number of modes to the data, every candidate has the number that their fit finds. */
    public static SearchSpace around(TrainingSettings base) {
        SearchSpace space =
                new SearchSpace(base, Map.of(), Set.of()).modes(1, 4).states(1, 4);
        SearchSpace usual = base.architecture().hidden().isEmpty() ? space : space.hidden(4, 12);
        return new SearchSpace(base, usual.axes, Set.of());
    }

    private SearchSpace with(String name, List<?> values, boolean continuous) {
        Checks.require(!values.isEmpty(), "%s needs at least one value", name);
        Map<String, Axis> copy = new TreeMap<>();
        // A generator writes indices into the leaves, so no two spaces share one.
        axes.forEach((other, axis) -> copy.put(other, Axis.of(axis.values(), axis.isContinuous())));
        copy.put(name, Axis.of(values, continuous));
        Set<String> names = new HashSet<>(given);
        names.add(name);
        return new SearchSpace(base, copy, names);
    }

    private SearchSpace whole(String name, int least, int most, int lowest, int highest) {
        Checks.inRange(name, least, lowest, highest);
        Checks.inRange(name, most, lowest, highest);
        Checks.require(least <= most, "the range of %s is empty: %d..%d", name, least, most);
        return with(name, IntStream.rangeClosed(least, most).boxed().toList(), false);
    }

    private SearchSpace logarithmic(String name, double least, double most) {
        Checks.notNegative(name, least);
        Checks.notNegative(name, most);
        Checks.require(
                least == most || (0 < least && least < most),
                "the range of %s must rise from above 0, but is %s..%s",
                name,
                least,
                most);
        return least == most ? with(name, List.of(least), false) : with(name, List.of(least, most), true);
    }

    /** The number of modes. */
    public SearchSpace modes(int least, int most) {
        return whole("modes", least, most, 1, 64);
    }

    /** The length of the state. */
    public SearchSpace states(int least, int most) {
        return whole("states", least, most, 1, 256 / base.average());
    }

    /** The size of every hidden layer. */
    public SearchSpace hidden(int least, int most) {
        return whole("hidden", least, most, 1, 4096);
    }

    /** The number of hidden layers; 0 gives linear modes. */
    public SearchSpace depth(int least, int most) {
        return whole("depth", least, most, 0, 32);
    }

    /** The rows that {@link Decoder#WINDOW} looks at. With more than one value, every candidate has that decoder. */
    public SearchSpace window(int least, int most) {
        return whole("window", least, most, 1, 1000);
    }

    /** The hidden layers' activation. */
    public SearchSpace activations(Activation... choices) {
        return with("activation", List.of(choices), false);
    }

    /** With the linear path, without it, or both. */
    public SearchSpace linearPath(boolean... choices) {
        return with("linearPath", List.of(ArrayUtils.toObject(choices)), false);
    }

    /** See {@link org.switchid.training.EkfSettings#processNoise}. */
    public SearchSpace processNoise(double least, double most) {
        return logarithmic("processNoise", least, most);
    }

    /** See {@link org.switchid.training.EkfSettings#measurementNoise}. */
    public SearchSpace measurementNoise(double least, double most) {
        return logarithmic("measurementNoise", Checks.positive("measurement noise", least), most);
    }

    /** See {@link org.switchid.training.EkfSettings#weightVariance}. */
    public SearchSpace weightVariance(double least, double most) {
        return logarithmic("weightVariance", Checks.positive("weight variance", least), most);
    }

    /** See {@link org.switchid.training.EkfSettings#l2}. */
    public SearchSpace l2(double least, double most) {
        return logarithmic("l2", least, most);
    }

    /** The settings that hold wherever this space has no range. */
    public TrainingSettings base() {
        return varied().contains("window")
                ? base.toBuilder().decoder(Decoder.WINDOW).build()
                : base;
    }

    /** The names of the settings that have more than one value. */
    public List<String> varied() {
        return axes.entrySet().stream()
                .filter(axis -> axis.getValue().values().size() > 1)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The numbers of modes, fewest first. */
    List<Integer> modeCounts() {
        return Objects.requireNonNull(axes.get("modes")).values().stream()
                .map(Integer.class::cast)
                .toList();
    }

    /** The same without the numbers of modes that are too few for the data's known modes, if that leaves any. Where the base settings leave the number to the data, it is their fit's; where they list the transitions, it is theirs. */
    SearchSpace suiting(Dataset data) {
        if (!base.transitions().isEmpty() && !given.contains("modes")) {
            return modes(base.modes(), base.modes());
        }
        if (base.modesFollowData() && !given.contains("modes")) {
            int found = new EmTrainer(base).fit(data).model().modes().size();
            return new SearchSpace(base.toBuilder().modes(found).build(), axes, given).modes(found, found);
        }
        int needed = data.modeCount();
        int most = Collections.max(modeCounts());
        return needed > modeCounts().get(0) && needed <= most ? modes(needed, most) : this;
    }

    /** The number of combinations, with this many values for each continuous range. */
    double gridSize(int points) {
        return axes.values().stream()
                .mapToDouble(
                        axis -> axis.isContinuous() ? points : axis.values().size())
                .reduce(1, (a, b) -> a * b);
    }

    /** For each number of modes, the candidate that is nearest to the base settings. The nearest of all comes first. */
    List<TrainingSettings> defaultFits() {
        Map<String, Object> nearest = new HashMap<>();
        axes.forEach((name, axis) -> nearest.put(name, nearest(axis, Candidates.value(base, name))));
        nearest.keySet().removeIf(name -> !given.contains(name));
        Object usual = nearest(Objects.requireNonNull(axes.get("modes")), base.modes());
        return modeCounts().stream()
                .sorted(Comparator.comparing(modes -> !modes.equals(usual)))
                .map(modes -> {
                    nearest.put("modes", modes);
                    return Candidates.settings(base(), nearest);
                })
                .toList();
    }

    private static Object nearest(Axis axis, Object wanted) {
        Object first = axis.values().get(0);
        Object last = axis.values().get(axis.values().size() - 1);
        if (wanted instanceof Number number) {
            return number.doubleValue() < ((Number) first).doubleValue()
                    ? first
                    : number.doubleValue() > ((Number) last).doubleValue() ? last : wanted;
        }
        return axis.values().contains(wanted) ? wanted : first;
    }

    @Override
    public TrainingSettings getValue(double[] point) {
        Map<String, Object> values = new HashMap<>();
        axes.forEach((name, axis) -> values.put(name, axis.at(point)));
        return Candidates.settings(base(), values);
    }

    @Override
    public int numParameters() {
        return varied().size();
    }

    @Override
    @SuppressWarnings("rawtypes") // Arbiter's signature.
    public List<ParameterSpace> collectLeaves() {
        return new ArrayList<>(getNestedSpaces().values());
    }

    @Override
    @SuppressWarnings("rawtypes") // Arbiter's signature.
    public Map<String, ParameterSpace> getNestedSpaces() {
        Map<String, ParameterSpace> leaves = new TreeMap<>();
        // Arbiter's grid miscounts a leaf of one value.
        varied().forEach(name ->
                leaves.put(name, Objects.requireNonNull(axes.get(name)).leaf()));
        return leaves;
    }

    @Override
    public boolean isLeaf() {
        return false;
    }

    @Override
    public void setIndices(int... indices) {
        throw new UnsupportedOperationException("only the leaves of a space take indices");
    }

    @Override
    public String toString() {
        return axes.entrySet().stream()
                        .map(axis -> axis.getKey() + " " + axis.getValue().values())
                        .collect(Collectors.joining(", "))
                + " around " + base();
    }
}
