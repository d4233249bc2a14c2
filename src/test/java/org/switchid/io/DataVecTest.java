package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.datavec.api.records.reader.impl.collection.CollectionRecordReader;
import org.datavec.api.transform.MathOp;
import org.datavec.api.transform.TransformProcess;
import org.datavec.api.transform.condition.Condition;
import org.datavec.api.transform.condition.column.InvalidValueColumnCondition;
import org.datavec.api.transform.condition.column.NaNColumnCondition;
import org.datavec.api.transform.condition.column.NullWritableColumnCondition;
import org.datavec.api.transform.schema.Schema;
import org.datavec.api.writable.BooleanWritable;
import org.datavec.api.writable.DoubleWritable;
import org.datavec.api.writable.FloatWritable;
import org.datavec.api.writable.IntWritable;
import org.datavec.api.writable.LongWritable;
import org.datavec.api.writable.NullWritable;
import org.datavec.api.writable.Text;
import org.datavec.api.writable.Writable;
import org.junit.jupiter.api.Test;
import org.switchid.data.Recording;

/** DataVec's values mean here what they mean there. */
class DataVecTest {
    private static final RecordingReader READER = RecordingReader.inputs("u").outputs("y");
    private static final Schema REALS =
            new Schema.Builder().addColumnsDouble("u", "y").build();

    private static Recording read(RecordingReader reader, Schema schema, Writable... values) {
        int width = schema.numColumns();
        List<List<Writable>> rows = IntStream.range(0, values.length / width)
                .mapToObj(row -> List.of(values).subList(row * width, (row + 1) * width))
                .toList();
        return reader.readAll(new CollectionRecordReader(rows), schema)
                .recordings()
                .get(0);
    }

    @Test
    void theDecimalMarkAppliesToTextAlone() {
        RecordingReader comma = READER.format(TableFormat.detected().decimalMark(','));
        TransformProcess doubling = new TransformProcess.Builder(REALS)
                .doubleMathOp("y", MathOp.Multiply, 2)
                .build();
        for (RecordingReader reader : List.of(comma, comma.transformedBy(doubling))) {
            Recording data = read(
                    reader,
                    REALS,
                    new DoubleWritable(1.234),
                    new IntWritable(1),
                    new FloatWritable(12.125f),
                    new IntWritable(2),
                    new Text("1.234,5"),
                    new IntWritable(3),
                    new DoubleWritable(1.5e-7),
                    new IntWritable(4));
            assertThat(data.inputColumn(0)).containsExactly(1.234, 12.125, 1234.5, 1.5e-7);
        }
    }

    @Test
    void aTimeColumnCountsMilliseconds() {
        Schema schema = new Schema.Builder()
                .addColumnTime("t", TimeZone.getTimeZone("GMT+2"))
                .addColumnsDouble("u", "y")
                .build();
        Writable one = new IntWritable(1);
        Writable[] values = {
            new LongWritable(1_700_000_000_000L),
            one,
            one,
            new Text("1700000000250"),
            one,
            one,
            new LongWritable(1_700_000_000_500L),
            one,
            one
        };
        TransformProcess renaming =
                new TransformProcess.Builder(schema).renameColumn("t", "when").build();
        for (RecordingReader reader :
                List.of(READER.time("t"), READER.transformedBy(renaming).time("when"))) {
            Recording data = read(reader, schema, values);
            assertThat(data.step()).hasValue(0.25);
            assertThat(data.times().get(1)).isEqualTo("2023-11-15T00:13:20.25+02:00");
        }
        assertThat(read(RecordingReader.inputs("t").outputs("y"), schema, values)
                        .input(0, 0))
                .isEqualTo(1.7e12);
    }

    @Test
    void booleansAreOneAndZero() {
        Schema schema =
                new Schema.Builder().addColumnBoolean("u").addColumnBoolean("y").build();
        Writable yes = new BooleanWritable(true);
        Writable no = new BooleanWritable(false);
        TransformProcess nothing = new TransformProcess.Builder(schema).build();
        for (RecordingReader reader : List.of(READER, READER.transformedBy(nothing))) {
            Recording data = read(reader, schema, yes, no, no, yes);
            assertThat(data.inputColumn(0)).containsExactly(1, 0);
            assertThat(data.outputColumn(0)).containsExactly(0, 1);
        }
    }

    @Test
    void aTransformFillsEmptyCellsWhileOtherGapsPassThroughItsSums() {
        Map<Condition, Writable> gaps = Map.of(
                new InvalidValueColumnCondition("u"), new Text(""),
                new NaNColumnCondition("u"), new Text("NA"),
                new NullWritableColumnCondition("u"), NullWritable.INSTANCE);
        gaps.forEach((isGap, gap) -> {
            TransformProcess process = new TransformProcess.Builder(REALS)
                    .doubleMathOp("y", MathOp.Multiply, 2)
                    .conditionalReplaceValueTransform("u", new DoubleWritable(7), isGap)
                    .build();
            Recording data =
                    read(READER.transformedBy(process), REALS, gap, new Text(""), new Text("1"), new Text("2"));
            assertThat(data.inputColumn(0)).containsExactly(7, 1);
            assertThat(data.outputColumn(0)).isEqualTo(new double[] {Double.NaN, 4});
        });
    }
}
