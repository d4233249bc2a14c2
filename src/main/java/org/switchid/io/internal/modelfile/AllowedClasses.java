package org.switchid.io.internal.modelfile;

import com.google.gson.JsonElement;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchid.data.internal.Checks;

/** DL4J's JSON names classes, and its parser loads them. This check comes first, and loads none. */
final class AllowedClasses {
    private static final Pattern ALLOWED = Pattern.compile(
            "(org\\.deeplearning4j\\.nn\\.(weights|conf\\.(layers(\\.(misc|util))?|graph|dropout|distribution|constraint|weightnoise|inputs))"
                    + "|org\\.nd4j\\.linalg\\.(activations\\.impl|learning\\.(config|regularization)|lossfunctions\\.impl|schedule))"
                    + "\\.[A-Z][\\w$]*|org\\.switchid\\.network\\.(Activation(Arctan|Exp|Power)|WeightBounds)");
    private static final Pattern NAME = Pattern.compile("[\\p{javaJavaIdentifierPart}.]+");

    private AllowedClasses() {}

    /** Refuses a tree that names any other class. */
    static void check(JsonElement element) {
        if (element.isJsonObject()) {
            element.getAsJsonObject().asMap().forEach((key, value) -> {
                if (key.equals("@class")) {
                    require(value.getAsString());
                }
                check(value);
            });
        } else if (element.isJsonArray()) {
            element.getAsJsonArray().forEach(AllowedClasses::check);
        } else if (element.isJsonPrimitive() && element.getAsJsonPrimitive().isString()) {
            // The parser takes class names from other places too, so no text may name a class that could be loaded.
            NAME.matcher(element.getAsString())
                    .results()
                    .map(match -> match.group())
                    .filter(AllowedClasses::exists)
                    .forEach(AllowedClasses::require);
        }
    }

    private static boolean exists(String name) {
        String resource = name.replace('.', '/') + ".class";
        return Stream.of(
                        AllowedClasses.class.getClassLoader(),
                        Thread.currentThread().getContextClassLoader())
                .anyMatch(loader -> loader != null && loader.getResource(resource) != null);
    }

    private static void require(String name) {
        Checks.require(
                ALLOWED.matcher(name).matches(), "a network names the class %s, which a model file may not hold", name);
    }
}
