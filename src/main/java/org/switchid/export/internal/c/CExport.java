package org.switchid.export.internal.c;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.Templates;

/** Joins the fixed C files, and puts a model's numbers in place of the {@code .inc} files that they include. */
public final class CExport {
    private static final Pattern PART = Pattern.compile("^#include \"(\\w+\\.(?:c|inc))\"\n", Pattern.MULTILINE);

    private CExport() {}

    /** The text of {@code model.h}, {@code model.c} and {@code main.c}, by name. */
    public static Map<String, String> files(ExportedModel model) {
        Map<String, String> generated = Map.of(
                "sizes.inc", Numbers.sizes(model),
                "numbers.inc", Numbers.tables(model),
                "columns.inc", WatchColumns.of(model));
        Map<String, String> files = new LinkedHashMap<>();
        for (String name : List.of("model.h", "model.c", "main.c")) {
            files.put(
                    name,
                    PART.matcher(Templates.read(CExport.class, name))
                            .replaceAll(include -> Matcher.quoteReplacement(part(include.group(1), generated))));
        }
        return files;
    }

    private static String part(String name, Map<String, String> generated) {
        String text = generated.get(name);
        return text != null ? text : Templates.read(CExport.class, name);
    }
}
