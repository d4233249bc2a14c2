package org.switchid.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.junit.jupiter.api.Test;
import org.switchid.data.internal.Progress;

class ShellTest {
    private static final Shell SHELL = new Shell();

    private static Object run(String cell) {
        return SHELL.run(cell, Progress.NOWHERE);
    }

    @Test
    void aCellGivesItsLastValueUnlessASemicolonEndsIt() {
        assertThat(run("var list = List.of(1, 2); // two\nlist // shown\n")).isEqualTo(List.of(1, 2));
        assertThat(run("list.size();")).isNull();
        assertThat(run("(String) null")).isNull();
    }

    @Test
    void aFailureSaysWhatAndWhere() {
        assertThatThrownBy(() -> run("int x = nothing;")).hasMessageContainingAll("cannot find symbol", "\n        ^");
        assertThatThrownBy(() -> run("if (true) {")).hasMessageContaining("ends in the middle");
        assertThatThrownBy(() -> run("SwitchId.settings().modes(0).build()"))
                .hasMessageContainingAll("BadInputException", "modes must be at least 1")
                .hasMessageNotContaining("    at ");
    }

    @Test
    void completionWorksBehindOtherStatements() {
        String cell = "int y = 1;\nSwitchId.descr";
        ReplacementOptions options = SHELL.completions(cell, cell.length());
        assertThat(options.getReplacements()).containsExactly("describe(");
        assertThat(options.getSourceStart()).isEqualTo(cell.indexOf("descr"));
    }
}
