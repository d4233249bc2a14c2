package org.switchid.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;
import org.switchid.io.RecordingReader;

class ExampleDatasetsTest {
    @Test
    void theCommittedFilesAreWhatTheGeneratorsWrite() {
        ExampleDatasets.all().forEach((name, generated) -> {
            Recording read =
                    RecordingReader.of(generated.columns()).modes("mode").read(Path.of("datasets", name));
            assertThat(read.modes()).as(name).isEqualTo(generated.modes());
            assertThat(read.inputColumn(0)).as(name).containsExactly(generated.inputColumn(0), within(1e-12));
            assertThat(read.outputColumn(0)).as(name).containsExactly(generated.outputColumn(0), within(1e-12));
        });
        PumpLog.files()
                .forEach((name, text) -> assertThat(Path.of("datasets", name)).hasContent(text));
    }
}
