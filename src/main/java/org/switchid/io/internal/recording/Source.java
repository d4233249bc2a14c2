package org.switchid.io.internal.recording;

import java.util.List;
import java.util.function.Function;
import org.switchid.data.BadInputException;
import org.switchid.io.internal.cell.Names;
import org.switchid.io.internal.source.DataFile;
import org.switchid.io.internal.table.TableRows;

/** Opens the table that a specification means, where a name may be a column's own or stand for others. */
final class Source {
    private Source() {}

    /** Takes {@code DATE,CLOCK} and {@code column=word} apart, unless the file has no such columns. */
    static TableRows open(DataFile file, ReadSpecification specification) {
        Function<List<String>, TableRows> open = wanted -> file.rows(specification.form(), wanted);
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
}
