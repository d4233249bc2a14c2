package org.switchid.export.internal.fmu;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.switchid.export.internal.fmu.Variable.Causality;

/** Writes {@code modelDescription.xml}. It holds no date, so equal models give equal text. */
final class ModelDescription {
    /** The binary's name, without its ending. */
    static final String IDENTIFIER = "model";

    private static final int DEFAULT_ROWS = 100;

    private final XMLStreamWriter xml;
    private int depth;

    private ModelDescription(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(String guid, double step, List<Variable> variables, List<String> sources) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new ModelDescription(xml).write(guid, step, variables, sources);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("cannot describe the unit", e);
        }
        return text + "\n";
    }

    private void write(String guid, double step, List<Variable> variables, List<String> sources)
            throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("fmiModelDescription");
        xml.writeAttribute("fmiVersion", "2.0");
        xml.writeAttribute("modelName", IDENTIFIER);
        xml.writeAttribute("guid", guid);
        xml.writeAttribute(
                "description",
                "The filter of a switching state-space model, with rows " + step
                        + " s apart. The outputs at a time belong to the last row before it.");
        xml.writeAttribute("generationTool", "switchid");
        xml.writeAttribute("variableNamingConvention", "flat");
        coSimulation(sources);
        logCategories();
        experiment(step);
        open("ModelVariables");
        for (Variable variable : variables) {
            variable(variable);
        }
        close();
        open("ModelStructure");
        outputs("Outputs", variables, false);
        outputs("InitialUnknowns", variables, true);
        close();
        close();
        xml.writeEndDocument();
    }

    private void coSimulation(List<String> sources) throws XMLStreamException {
        open("CoSimulation");
        xml.writeAttribute("modelIdentifier", IDENTIFIER);
        xml.writeAttribute("canHandleVariableCommunicationStepSize", "true");
        xml.writeAttribute("canNotUseMemoryManagementFunctions", "true");
        xml.writeAttribute("canGetAndSetFMUstate", "true");
        xml.writeAttribute("canSerializeFMUstate", "true");
        namedList("SourceFiles", "File", sources);
        close();
    }

    private void logCategories() throws XMLStreamException {
        namedList("LogCategories", "Category", List.of("logStatusWarning", "logStatusError"));
    }

    private void experiment(double step) throws XMLStreamException {
        leaf("DefaultExperiment");
        xml.writeAttribute("startTime", "0");
        xml.writeAttribute("stopTime", Double.toString(DEFAULT_ROWS * step));
        xml.writeAttribute("stepSize", Double.toString(step));
    }

    private void variable(Variable variable) throws XMLStreamException {
        open("ScalarVariable");
        xml.writeAttribute("name", variable.name());
        xml.writeAttribute("valueReference", Integer.toString(variable.reference()));
        xml.writeAttribute("description", variable.description());
        xml.writeAttribute("causality", variable.causality().name().toLowerCase(Locale.ROOT));
        xml.writeAttribute("variability", variable.variability());
        leaf(variable.type().element);
        if (!variable.start().isEmpty()) {
            xml.writeAttribute("start", variable.start());
        }
        close();
    }

    /** After the start an output changes only in a step, so a loop around the unit is not algebraic. */
    private void outputs(String element, List<Variable> variables, boolean followInputs) throws XMLStreamException {
        open(element);
        for (int i = 0; i < variables.size(); i++) {
            if (variables.get(i).causality() == Causality.OUTPUT) {
                leaf("Unknown");
                xml.writeAttribute("index", Integer.toString(i + 1));
                if (!followInputs) {
                    xml.writeAttribute("dependencies", "");
                }
            }
        }
        close();
    }

    private void namedList(String list, String item, List<String> names) throws XMLStreamException {
        open(list);
        for (String name : names) {
            leaf(item);
            xml.writeAttribute("name", name);
        }
        close();
    }

    private void open(String element) throws XMLStreamException {
        newLine();
        xml.writeStartElement(element);
        depth++;
    }

    private void leaf(String element) throws XMLStreamException {
        newLine();
        xml.writeEmptyElement(element);
    }

    private void close() throws XMLStreamException {
        depth--;
        newLine();
        xml.writeEndElement();
    }

    private void newLine() throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
    }
}
