package org.switchid.io.internal.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchid.data.Columns;
import org.switchid.data.Scale;
import org.switchid.data.Scaling;
import org.switchid.data.internal.Checks;
import org.switchid.model.InitialState;
import org.switchid.model.Mode;
import org.switchid.model.ModeMap;
import org.switchid.model.Provenance;
import org.switchid.model.Range;
import org.switchid.model.Season;
import org.switchid.model.SwitchingModel;
import org.switchid.model.Transitions;
import org.switchid.network.Network;

/** The model file's JSON, apart from the networks. Its names are the format, so they never follow a renamed class. */
@SuppressWarnings("ArrayRecordComponent") // Written and read, never compared.
public record Manifest(
        String format,
        int formatVersion,
        List<Column> inputs,
        List<Column> outputs,
        List<ModeEntry> modes,
        double[][] transitions,
        double[] initialModes,
        double @Nullable [][] endChances,
        @Nullable String gate,
        boolean blended,
        double freeRunNoise,
        double[][] inputRanges,
        double outlierThreshold,
        @Nullable Double degreesOfFreedom,
        @Nullable Map<Integer, Integer> duplicates,
        @Nullable List<SeasonEntry> seasons,
        @Nullable Double samplingStep,
        List<String> modeNames,
        double[] initialState,
        double[][] initialCovariance,
        int window,
        @Nullable Map<String, List<Double>> statistics,
        @Nullable Origin provenance) {
    /** What marks a zip as a model file. */
    public static final String FORMAT = "switchid-model";
    /** The newest version that this release reads. A model without seasons or durations is written as the one before. */
    public static final int VERSION = 3;

    private static final Set<String> OPTIONAL =
            Set.of("gate", "endChances", "seasons", "degreesOfFreedom", "samplingStep", "statistics", "provenance");

    record Column(String name, double centre, double spread) {}

    record ModeEntry(String stateNetwork, String outputNetwork, double[] processNoise, double[] measurementNoise) {}

    record SeasonEntry(double period, double origin, double[][] values) {}

    record Origin(String libraryVersion, long seed, String dataHash, Map<String, String> settings) {}

    /** Whether a file of this version must have the field. */
    public static boolean requires(String field, int version) {
        return field.equals("duplicates") ? version >= 2 : !OPTIONAL.contains(field);
    }

    /** Describes a model, and hands each network to {@code store} under its entry's name. */
    public static Manifest of(SwitchingModel model, BiConsumer<String, Network> store) {
        BiFunction<String, ModeMap, String> entry = (name, map) -> {
            store.accept(name, map.network());
            return name;
        };
        List<ModeEntry> modes = new ArrayList<>();
        for (Mode mode : model.modes()) {
            String prefix = "mode-" + modes.size();
            modes.add(new ModeEntry(
                    entry.apply(prefix + "-state.zip", mode.stateMap()),
                    entry.apply(prefix + "-output.zip", mode.outputMap()),
                    mode.processNoise(),
                    mode.measurementNoise()));
        }
        double[][] endChances = model.transitions().endChances();
        List<SeasonEntry> seasons = model.seasons().stream()
                .map(one -> new SeasonEntry(one.period(), one.origin(), one.values()))
                .toList();
        return new Manifest(
                FORMAT,
                endChances.length == 0 && seasons.isEmpty() ? VERSION - 1 : VERSION,
                columns(model.columns().inputs(), model.scaling().inputs()),
                columns(model.columns().outputs(), model.scaling().outputs()),
                modes,
                model.transitions().matrix(),
                model.transitions().initial(),
                endChances.length == 0 ? null : endChances,
                model.transitions()
                        .gate()
                        .map(map -> entry.apply("gate.zip", map))
                        .orElse(null),
                model.transitions().isBlended(),
                model.freeRunNoise(),
                model.inputRanges().stream()
                        .map(range -> new double[] {range.least(), range.most()})
                        .toArray(double[][]::new),
                model.outlierThreshold(),
                Double.isFinite(model.degreesOfFreedom()) ? model.degreesOfFreedom() : null,
                model.duplicates(),
                seasons.isEmpty() ? null : seasons,
                model.samplingStep().stream().boxed().findFirst().orElse(null),
                model.modeNames(),
                model.initialState().mean(),
                model.initialState().covariance(),
                model.window(),
                model.statistics(),
                model.provenance()
                        .map(from -> new Origin(from.libraryVersion(), from.seed(), from.dataHash(), from.settings()))
                        .orElse(null));
    }

    private static List<Column> columns(List<String> names, List<Scale> scales) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Column(
                        names.get(i), scales.get(i).centre(), scales.get(i).spread()))
                .toList();
    }

    /** The model, with the networks that {@code networks} gives for the entries' names. */
    public SwitchingModel toModel(Function<String, Network> networks) {
        Function<String, ModeMap> maps = networks.andThen(ModeMap::of);
        Transitions chain = Transitions.markov(transitions)
                .startingFrom(initialModes)
                .withEndChances(Objects.requireNonNullElse(endChances, new double[0][]));
        SwitchingModel.Builder model = SwitchingModel.builder(new Columns(names(inputs), names(outputs)))
                .scaling(new Scaling(scales(inputs), scales(outputs)))
                .modes(modes.stream()
                        .map(mode -> Mode.of(maps.apply(mode.stateNetwork()), maps.apply(mode.outputNetwork()))
                                .withNoise(mode.processNoise(), mode.measurementNoise()))
                        .toList())
                .transitions(
                        gate == null
                                ? chain
                                : blended
                                        ? Transitions.blended(modes.size(), maps.apply(gate))
                                        : chain.drivenBy(maps.apply(gate)))
                .freeRunNoise(freeRunNoise)
                .outlierThreshold(outlierThreshold)
                .modeNames(modeNames)
                .inputRanges(Arrays.stream(inputRanges)
                        .map(ends -> new Range(ends[0], ends[1]))
                        .toList())
                .initialState(new InitialState(initialState, initialCovariance))
                .window(window);
        if (degreesOfFreedom != null) {
            model.degreesOfFreedom(degreesOfFreedom);
        }
        if (duplicates != null) {
            Checks.require(!duplicates.containsValue(null), "its field 'duplicates' is damaged");
            model.duplicates(duplicates);
        }
        if (seasons != null) {
            model.seasons(seasons.stream()
                    .map(one -> new Season(one.period(), one.origin(), one.values()))
                    .toList());
        }
        if (statistics != null) {
            model.statistics(statistics);
        }
        if (samplingStep != null) {
            model.samplingStep(samplingStep);
        }
        if (provenance != null) {
            model.provenance(new Provenance(
                    provenance.libraryVersion(), provenance.seed(), provenance.dataHash(), provenance.settings()));
        }
        return model.build();
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    private static List<Scale> scales(List<Column> columns) {
        return columns.stream()
                .map(column -> new Scale(column.centre(), column.spread()))
                .toList();
    }
}
