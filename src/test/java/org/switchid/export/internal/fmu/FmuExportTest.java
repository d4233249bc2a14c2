package org.switchid.export.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.Columns;
import org.switchid.export.internal.ExportedModel;
import org.switchid.export.internal.PortableModels;
import org.switchid.model.SwitchingModel;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

class FmuExportTest {
    @TempDir
    Path folder;

    private final SwitchingModel model = PortableModels.markov(Columns.numbered(1, 1));
    private final List<String> notes = new ArrayList<>();

    @Test
    void withoutACompilerItHoldsOnlySourcesAndSaysSo() throws IOException {
        try (ZipFile zip = new ZipFile(withoutBinary(model, folder).toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactly(
                            "modelDescription.xml",
                            "sources/fmu.c",
                            "sources/model.c",
                            "sources/model.h",
                            "sources/unit.h");
        }
        assertThat(notes).singleElement().asString().contains("no C compiler", "only sources");
    }

    @Test
    void aCompilerThatFailsCostsOnlyTheBinary() {
        Path file = FmuExport.write(ExportedModel.of(model), folder, Optional.of(folder.resolve("cc")), notes::add);
        assertThat(file).isNotEmptyFile();
        assertThat(notes).singleElement().asString().contains("failed", "only sources");
    }

    @Test
    void equalModelsGiveEqualFiles(@TempDir Path other) {
        assertThat(withoutBinary(model, folder))
                .hasSameBinaryContentAs(withoutBinary(PortableModels.markov(Columns.numbered(1, 1)), other));
    }

    @Test
    void anotherModelHasAnotherGuid() throws Exception {
        assertThat(List.of(
                        guid(model),
                        guid(model.toBuilder().samplingStep(2).build()),
                        guid(model.toBuilder().outlierThreshold(5).build())))
                .doesNotHaveDuplicates();
    }

    @Test
    void awkwardNamesStayTextAndUnique() throws Exception {
        NodeList variables =
                description(PortableModels.markov(PortableModels.AWKWARD)).getElementsByTagName("ScalarVariable");
        assertThat(IntStream.range(0, variables.getLength())
                        .mapToObj(i -> ((Element) variables.item(i)).getAttribute("name")))
                .doesNotHaveDuplicates()
                .contains("line_break", "line_break_", "time_", "mode", "mode_", "温度 <\"'&> */");
    }

    private String guid(SwitchingModel of) throws IOException, ParserConfigurationException, SAXException {
        return description(of).getDocumentElement().getAttribute("guid");
    }

    private Document description(SwitchingModel of) throws IOException, ParserConfigurationException, SAXException {
        try (ZipFile zip = new ZipFile(withoutBinary(of, folder).toFile())) {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(zip.getInputStream(zip.getEntry("modelDescription.xml")));
        }
    }

    private Path withoutBinary(SwitchingModel of, Path into) {
        return FmuExport.write(ExportedModel.of(of), into, Optional.empty(), notes::add);
    }
}
