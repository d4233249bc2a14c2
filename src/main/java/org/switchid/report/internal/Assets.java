package org.switchid.report.internal;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.switchid.export.internal.Templates;

/** The style and the scripts that every page holds, and the policy that lets nothing else run or load. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** Each imports only from those before it. */
    private static final List<String> MODULES = List.of(
            "dom",
            "data",
            "axis",
            "labels",
            "lane",
            "signals",
            "strips",
            "gestures",
            "labelling",
            "explorer",
            "plots",
            "main");

    static final String STYLE = read(UPLOT + "dist/uPlot.min.css") + read("page.css") + read("explorer.css");
    static final String LIBRARY =
            "/* uPlot\n" + read(UPLOT + "LICENSE") + "*/\n" + read(UPLOT + "dist/uPlot.iife.min.js");

    /** Inline modules cannot import each other, so they are joined into one. */
    static final String SCRIPT = MODULES.stream()
            .map(name -> read(name + ".js").replaceAll("(?m)^import .*;\n|^export ", ""))
            .collect(Collectors.joining("\n"));

    static final String POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hash(STYLE)
            + "; script-src " + hash(LIBRARY) + " " + hash(SCRIPT);

    private Assets() {}

    static String read(String name) {
        return Templates.read(Assets.class, name);
    }

    private static String hash(String text) {
        return "'sha256-" + Base64.getEncoder().encodeToString(DigestUtils.sha256(text)) + "'";
    }
}
