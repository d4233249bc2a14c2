package org.switchid.io.internal.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.switchid.io.internal.stored.LeftOut;

/**
 * A leaf of a file's schema that has one value in each row.
 *
 * @param name with dots between the names of the structures around it
 * @param index its place among the columns of a row group
 * @param level the definition level of a value that is not null
 */
record Field(String name, int index, int level, SchemaElement element) {
    /** The fields of a schema, which lists a tree depth first. Lists and maps are left out. */
    static List<Field> of(List<SchemaElement> schema, LeftOut leftOut) {
        Walk walk = new Walk(schema.iterator(), leftOut);
        for (int i = walk.rest.next().getNum_children(); i > 0; i--) {
            walk.visit("", 0, false);
        }
        return walk.fields;
    }

    ColumnDescriptor descriptor() {
        PrimitiveTypeName type = element.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.getType().name());
        return new ColumnDescriptor(
                new String[] {name},
                new PrimitiveType(Repetition.OPTIONAL, type, element.getType_length(), name),
                0,
                level);
    }

    private static final class Walk {
        private final Iterator<SchemaElement> rest;
        private final LeftOut leftOut;
        private final List<Field> fields = new ArrayList<>();
        private int leaves;

        Walk(Iterator<SchemaElement> rest, LeftOut leftOut) {
            this.rest = rest;
            this.leftOut = leftOut;
        }

        void visit(String parent, int parentLevel, boolean inList) {
            SchemaElement element = rest.next();
            String name = parent.isEmpty() ? element.getName() : parent + "." + element.getName();
            int level = parentLevel + (element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0);
            boolean repeated = element.getRepetition_type() == FieldRepetitionType.REPEATED;
            if (repeated && !inList) {
                leftOut.add(
                        parent.isEmpty() ? name : parent, "a list or map: give each of its values a column or a row");
            }
            for (int i = 0; i < element.getNum_children(); i++) {
                visit(name, level, inList || repeated);
            }
            if (element.getNum_children() == 0 && element.isSetType()) {
                if (!inList && !repeated) {
                    fields.add(new Field(name, leaves, level, element));
                }
                leaves++;
            }
        }
    }
}
