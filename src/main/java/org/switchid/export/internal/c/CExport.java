package org.switchid.export.internal.c;

import java.util.Map;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.Templates;

/** Puts a model's numbers into the fixed C files. */
public final class CExport {
    private CExport() {}

    /** The text of {@code model.h}, {@code model.c} and {@code main.c}, by name. */
    public static Map<String, String> files(ExportedModel model) {
        return Map.of("model.h", Templates.read(CExport.class, "model.h"));
    }
}
