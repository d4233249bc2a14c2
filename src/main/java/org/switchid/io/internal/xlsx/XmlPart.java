package org.switchid.io.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.switchid.io.internal.cell.Cells;
import org.switchid.io.internal.file.Limits;

/** One XML part of a workbook, as a stream of elements in bounded memory. It never loads a DTD or an entity. */
final class XmlPart implements Closeable {
    private static final int MOST_BYTES_AN_EVENT = 4 << 20;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader xml;
    private long bytes;
    private long bytesAtEvent;
    private boolean sawFormula;
    private boolean sawValue;

    XmlPart(ZipFile zip, String path) throws IOException {
        ZipEntry entry = entry(zip, path).orElseThrow(() -> new IOException("it lacks " + path));
        in = new ProxyInputStream(zip.getInputStream(entry)) {
            @Override
            protected void afterRead(int count) throws IOException {
                bytes += Math.max(count, 0);
                // The limit was checked on the declared size, and the parser holds a whole tag in memory.
                if (bytes > entry.getSize() || bytes - bytesAtEvent > MOST_BYTES_AN_EVENT) {
                    throw new IOException("a part is longer than it says, or than the limit");
                }
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", "100");
        // Newer JDKs count each &gt; against these. Without a DTD no entity expands, so they guard nothing here.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        try {
            // Given bytes, the parser would print its complaints about their encoding.
            xml = factory.createXMLStreamReader(new InputStreamReader(
                    BOMInputStream.builder().setInputStream(in).get(), StandardCharsets.UTF_8));
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** A part's name counts regardless of case, and of whether its spaces are escaped. */
    static Optional<ZipEntry> entry(ZipFile zip, String path) {
        return Optional.ofNullable(zip.getEntry(path))
                .or(() -> zip.stream()
                        .filter(one -> one.getName().replace("%20", " ").equalsIgnoreCase(path.replace("%20", " ")))
                        .findFirst());
    }

    /** With the characters that XML cannot hold, and that a workbook writes as _x000D_. */
    static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private int advance() throws IOException {
        try {
            bytesAtEvent = bytes;
            return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private boolean ends(int event, String element) {
        return event == XMLStreamConstants.END_DOCUMENT
                || (event == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals(element));
    }

    /** Moves to the next such element; false if the parent, or the part, ends first. */
    boolean find(String element, String parent) throws IOException {
        for (int event = advance(); !ends(event, parent); event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals(element)) {
                return true;
            }
        }
        return false;
    }

    /** An attribute of the present element; empty if it is absent. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** The value or text within the present element, without formulas and phonetic guides. */
    String text() throws IOException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean wanted = false;
        boolean phonetic = false;
        sawFormula = false;
        sawValue = false;
        for (int event = advance(); !ends(event, element); event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                String tag = xml.getLocalName();
                phonetic = tag.equals("rPh") ? xml.isStartElement() : phonetic;
                wanted = xml.isStartElement() && !phonetic && (tag.equals("v") || tag.equals("t"));
                sawFormula |= tag.equals("f");
                sawValue |= wanted;
            } else if (wanted && xml.isCharacters()) {
                text.append(xml.getText());
                if (text.length() > Limits.LINE_CHARACTERS) {
                    throw new IOException("a cell is longer than the limit");
                }
            }
        }
        return Cells.trimmed(unescaped(text.toString()));
    }

    /** Whether the element of the last {@link #text} held a formula. */
    boolean sawFormula() {
        return sawFormula;
    }

    /** Whether it held a value, even an empty one. */
    boolean sawValue() {
        return sawValue;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
