package org.switchid.io.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.switchid.io.DateOrder;

/** What the user has settled of a file's form; null where it is to be detected. Not changed once it is shared. */
public final class Dialect {
    public @Nullable Character separator;
    public @Nullable Character decimalMark;
    public @Nullable Charset encoding;
    /** Counted from 1; 0 for a file without a header. */
    public @Nullable Integer headerLine;

    public @Nullable String sheet;
    public @Nullable DateOrder dateOrder;
    public boolean keepEmptyRows;

    /** A copy to change. */
    public Dialect copy() {
        Dialect copy = new Dialect();
        copy.separator = separator;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.headerLine = headerLine;
        copy.sheet = sheet;
        copy.dateOrder = dateOrder;
        copy.keepEmptyRows = keepEmptyRows;
        return copy;
    }
}
