package org.switchid.notebook;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.jspecify.annotations.Nullable;
import org.switchid.data.internal.Progress;

/** Compiles and runs cells in this JVM, with the library imported. */
final class Shell {
    private static final String IMPORTS = """
            import java.nio.file.*;
            import java.util.*;
            import org.switchid.SwitchId;
            import org.switchid.data.*;
            import org.switchid.evaluation.*;
            import org.switchid.export.*;
            import org.switchid.inference.*;
            import org.switchid.io.*;
            import org.switchid.model.*;
            import org.switchid.network.*;
            import org.switchid.plants.*;
            import org.switchid.report.*;
            import org.switchid.search.*;
            import org.switchid.training.*;
            import static org.switchid.notebook.Notebook.display;
            """;

    private static final Set<Snippet.SubKind> VALUES = Set.of(
            Snippet.SubKind.VAR_VALUE_SUBKIND,
            Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND,
            Snippet.SubKind.OTHER_EXPRESSION_SUBKIND);

    private final Execution execution = new Execution();
    private final JShell shell = JShell.builder()
            .executionEngine(execution.provider(), Map.of())
            // Otherwise every snippet searches the whole class path for annotation processors.
            .compilerOptions("-proc:none")
            .build();
    private final SourceCodeAnalysis analysis = shell.sourceCodeAnalysis();

    Shell() {
        List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .forEach(shell::addToClasspath);
        IMPORTS.lines().forEach(this::evaluate);
    }

    /**
     * Runs a cell's statements in turn, and returns the value of the last, unless a semicolon ends it.
     *
     * @throws CellFailure if one does not compile, throws or is interrupted
     */
    @Nullable
    Object run(String cell, Progress.Display progress) {
        execution.beginCell(progress);
        Object value = null;
        CompletionInfo next = analysis.analyzeCompletion(cell);
        while (next.completeness().isComplete()) {
            execution.requireUninterrupted();
            Object result = evaluate(next.source().strip());
            value = next.completeness() == Completeness.COMPLETE && endsStatement(next.source()) ? null : result;
            next = analysis.analyzeCompletion(next.remaining());
        }
        execution.requireUninterrupted();
        if (next.completeness() != Completeness.EMPTY) {
            throw new CellFailure(
                    "the cell ends in the middle of this:\n" + next.remaining().strip());
        }
        return value;
    }

    private static boolean endsStatement(String source) {
        return source.stripTrailing().endsWith(";");
    }

    private @Nullable Object evaluate(String source) {
        Object value = null;
        for (SnippetEvent event : shell.eval(source)) {
            // Other events tell of earlier snippets that this one replaced.
            if (event.causeSnippet() == null) {
                requireSuccess(source, event);
                Object result = execution.takeValue();
                value = VALUES.contains(event.snippet().subKind()) ? result : null;
            }
        }
        return value;
    }

    private void requireSuccess(String source, SnippetEvent event) {
        if (event.status() == Snippet.Status.REJECTED) {
            throw CellFailure.rejected(
                    source,
                    shell.diagnostics(event.snippet()).filter(Diag::isError).toList());
        }
        if (event.exception() instanceof EvalException thrown) {
            if (event.snippet() instanceof VarSnippet variable && !VALUES.contains(variable.subKind())) {
                // JShell would keep it as null, and a later cell would fail far from the cause.
                shell.drop(variable);
                execution.requireUninterrupted(
                        "Interrupted before there was a result, so '" + variable.name() + "' is not defined.");
            }
            execution.requireUninterrupted();
            throw CellFailure.thrown(source, thrown);
        }
        if (event.exception() instanceof UnresolvedReferenceException unresolved) {
            throw new CellFailure(unresolved.getSnippet().name() + " needs what is not declared: "
                    + String.join(
                            ", ",
                            shell.unresolvedDependencies(unresolved.getSnippet())
                                    .toList()));
        }
    }

    /** May be called from any thread. */
    void interrupt() {
        execution.stop();
    }

    boolean isComplete(String cell) {
        CompletionInfo next = analysis.analyzeCompletion(cell);
        while (next.completeness().isComplete()) {
            next = analysis.analyzeCompletion(next.remaining());
        }
        return next.completeness() == Completeness.EMPTY;
    }

    ReplacementOptions completions(String cell, int at) {
        int start = statementStart(cell, at);
        int[] anchor = {at - start};
        List<Suggestion> suggestions =
                new ArrayList<>(analysis.completionSuggestions(cell.substring(start, at), at - start, anchor));
        suggestions.sort(Comparator.comparing(suggestion -> !suggestion.matchesType()));
        return new ReplacementOptions(
                suggestions.stream().map(Suggestion::continuation).distinct().toList(), start + anchor[0], at);
    }

    /** The signatures of the method whose arguments are being typed, or the type of the name before the cursor. */
    List<String> signatures(String cell, int at) {
        int start = statementStart(cell, at);
        return analysis.documentation(cell.substring(start, at), at - start, false).stream()
                .map(Documentation::signature)
                .toList();
    }

    /** JShell analyses one statement at a time. */
    private int statementStart(String cell, int at) {
        String rest = cell.substring(0, at);
        CompletionInfo next = analysis.analyzeCompletion(rest);
        while (next.completeness().isComplete() && !next.remaining().isBlank()) {
            rest = next.remaining();
            next = analysis.analyzeCompletion(rest);
        }
        return at - rest.length();
    }
}
