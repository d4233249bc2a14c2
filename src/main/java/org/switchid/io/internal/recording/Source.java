package org.switchid.io.internal.recording;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.pivot.LongTable;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.source.NamePatterns;
import org.switchid.io.internal.table.Rows;
import org.switchid.io.internal.table.TableRows;

/** Opens the table that a specification means, where a name may be a column's own or stand for others. */
final class Source {
    private Source() {}

    /** Kept columns have no say in where the table lies, but a format that states its columns gives only those asked for. */
    static TableRows open(DataFile file, ReadSpecification specification) {
        TableRows rows = open(file, specification, List.of());
        List<String> lacking = specification.kept.stream()
                .filter(name -> !Names.isAmong(rows.header(), name))
                .toList();
        if (lacking.isEmpty() || !rows.holdsOnlyData() || specification.transform != null) {
            return rows;
        }
        rows.close();
        // In long form, a name that is no column is a tag.
        return open(
                file,
                specification,
                lacking.stream()
                        .filter(name -> specification.valueColumn == null || has(file, specification, List.of(name)))
                        .toList());
    }

    /** Whether the table has these columns too. */
    static boolean has(DataFile file, ReadSpecification specification, List<String> names) {
        try (TableRows rows = open(file, specification, names)) {
            names.forEach(rows::column);
            return true;
        } catch (BadInputException lacking) {
            return false;
        }
    }

    /** Takes {@code DATE,CLOCK} and {@code column=word} apart, unless the file has no such columns. */
    private static TableRows open(DataFile file, ReadSpecification specification, List<String> further) {
        Function<List<String>, TableRows> open = wanted -> file.rows(
                specification.form(),
                Stream.concat(wanted.stream(), further.stream()).distinct().toList());
        List<String> apart = specification.sourceColumns(true);
        List<String> whole = specification.sourceColumns(false);
        if (apart.equals(whole)) {
            return open.apply(whole);
        }
        try {
            TableRows rows = open.apply(apart);
            if (apart.stream().allMatch(name -> Names.isNumber(name) || Names.isAmong(rows.header(), name))) {
                return rows;
            }
            rows.close();
        } catch (BadInputException first) {
            try {
                return open.apply(whole);
            } catch (BadInputException second) {
                throw first;
            }
        }
        return open.apply(whole);
    }

    /** The specification with the file's own names in place of any inputs and outputs that hold * or ?. */
    static ReadSpecification withPatternsMatched(DataFile file, ReadSpecification specification) {
        if (!specification.findWords
                || specification.transform != null
                || specification.signals().stream().noneMatch(NamePatterns::isPattern)) {
            return specification;
        }
        ReadSpecification all = specification.copy();
        all.inspecting = true;
        all.inputs = List.of();
        all.outputs = List.of();
        try (TableRows table = open(file, all)) {
            Rows rows = all.pivot()
                    .<Rows>map(pivot -> new LongTable(table, pivot, note -> {}).rows())
                    .orElse(table);
            List<String> others = Stream.concat(
                            Stream.ofNullable(all.time)
                                    .flatMap(time -> Stream.concat(Stream.of(time.name()), time.parts().stream())),
                            Stream.of(all.modeColumn, all.sequenceColumn).filter(Objects::nonNull))
                    .toList();
            NamePatterns patterns = new NamePatterns(rows, others, specification.inputs, specification.outputs);
            ReadSpecification matched = specification.copy();
            matched.inputs = patterns.inputs();
            matched.outputs = patterns.outputs();
            return matched;
        }
    }
}
