package org.switchid.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchid.data.Dataset;
import org.switchid.data.Recording;

class LongFormTest {
    private static final double NAN = Double.NaN;
    private static final RecordingReader READER =
            RecordingReader.inputs("u").outputs("y").time("t").pivot(List.of("tag"), "v");

    @TempDir
    Path folder;

    /** A file with a line end for each tilde. */
    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "log", ".csv"), text.replace('~', '\n'));
    }

    @Test
    void aTagThatIsLoggedOnChangeHoldsItsValue() throws IOException {
        Path file = file("t,tag,v~0,y,1~10,y,2~20,y,3~30,y,4~-500,u,20~15,u,22~28,u,25~3,other,text");
        Recording read = READER.read(file);
        assertThat(read.times()).containsExactly("0", "10", "15", "20", "28", "30");
        assertThat(read.inputColumn(0)).containsExactly(20, 20, 22, 22, 25, 25);
        assertThat(read.outputColumn(0)).containsExactly(1, 2, NAN, 3, NAN, 4);
        Recording even = READER.resample(5).read(file);
        assertThat(even.inputColumn(0)).containsExactly(20, 20, 20, 22, 22, 22, 25);
        assertThat(even.outputColumn(0)).containsExactly(1, 1.5, 2, 2.5, 3, 3.5, 4);
        assertThat(READER.resample(10).averaging().read(file).inputColumn(0)).containsExactly(20, 20, 21, 22.6);
    }

    @Test
    void sampledTagsMeetOnOneGridUnlessTheyAreHeld() throws IOException {
        Path file = file("t;tag;v~0;u;0~2;y;1,5~4;u;4~6;y;2,5~8;u;8~10;y;3,5~12;u;12");
        assertThat(READER.resample(4).read(file).inputColumn(0)).containsExactly(2, 6, 10);
        assertThat(READER.resample(4).holding("u").read(file).inputColumn(0)).containsExactly(0, 4, 8);
    }

    @Test
    void onlyASilenceOfTheSampledTagsIsAGap() throws IOException {
        assertThat(READER.resample(1)
                        .readAll(List.of(file("t,tag,v~0,u,1~0,y,1~1,y,2~2,y,3~3,y,4~90,y,5~91,y,6")))
                        .recordings())
                .extracting(Recording::rows)
                .containsExactly(4, 2);
        assertThat(READER.resample(1)
                        .read(file("t,tag,v~0,u,1~0,y,1~1,y,2~4,y,3~90,y,5"))
                        .rows())
                .isEqualTo(91);
    }

    @Test
    void homeAssistantStatesAreSwitchesWordsAndGaps() throws IOException {
        Path file = file(("entity_id,state,last_changed~sensor.t,20.5,@00~sensor.t,unavailable,@07~sensor.t,21.5,@31"
                        + "~switch.h,off,@00~switch.h,on,@12~switch.h,unknown,@18~switch.h,off,@29"
                        + "~climate.c,heat,@00~climate.c,off,@20~sensor.t,21,@40")
                .replaceAll("@(\\d\\d)", "2024-01-05T10:00:$1.000Z"));
        RecordingReader reader = RecordingReader.inputs("switch.h", "climate.c")
                .outputs("sensor.t")
                .time("last_changed")
                .pivot(List.of("entity_id"), "state")
                .resample(10);
        assertThatThrownBy(() -> reader.read(file))
                .hasMessageContainingAll("line 7", "'switch.h'", "RecordingReader.fill");
        Recording read = reader.fill(Fill.LINEAR).read(file);
        assertThat(read.columns().inputs()).containsExactly("switch.h", "climate.c=heat", "climate.c=off");
        assertThat(read.inputColumn(0)).containsExactly(0, 0, 1, 0, 0);
        assertThat(read.inputColumn(1)).containsExactly(1, 1, 0, 0, 0);
        assertThat(read.outputColumn(0)).containsExactly(20.5, NAN, NAN, NAN, 21);
        Recording again = RecordingReader.of(read.columns())
                .time("last_changed")
                .pivot(List.of("entity_id"), "state")
                .resample(10)
                .fill(Fill.HOLD)
                .read(file);
        assertThat(Dataset.of(again).hash()).isEqualTo(Dataset.of(read).hash());
    }

    @Test
    void influxTablesMayHaveColumnsOfTheirOwn() throws IOException {
        Path file = file(
                ("#group,false,false,false,false,true,true~#datatype,string,long,dateTime:RFC3339,boolean,string,string"
                                + "~#default,_result,,,,,~,result,table,_time,_value,_field,_measurement~,,0,@0,true,run,pump~,,0,@2,false,run,pump~"
                                + "~#group,false,false,true,false,false,true,true~#datatype,string,long,string,double,dateTime:RFC3339,string,string"
                                + "~#default,_result,,,,,,~,result,table,host,_value,_time,_field,_measurement"
                                + "~,,1,a,1.5,@0,level,tank~,,1,a,2.5,@1,level,tank~,,1,a,3.5,@2,level,tank~,,1,a,4.5,@3,level,tank~")
                        .replaceAll("@(\\d)", "2024-01-05T10:00:0$1.123456789Z"));
        Recording read = RecordingReader.inputs("pump.run")
                .outputs("tank.level")
                .time("_time")
                .pivot(List.of("_measurement", "_field"), "_value")
                .read(file);
        assertThat(read.inputColumn(0)).containsExactly(1, 1, 0, 0);
        assertThat(read.outputColumn(0)).containsExactly(1.5, 2.5, 3.5, 4.5);
    }

    @Test
    void aSequenceIsAColumnAndTheModeIsATag() throws IOException {
        Path file = file("tag,t,v,run~u,0,1,a~u,0,2,b~y,0,5,a~y,1,6,a~y,0,7,b~Total,0,idle,a~Total,0,busy,b");
        List<Recording> runs =
                READER.sequence("run").modes("Total").readAll(List.of(file)).recordings();
        assertThat(runs.get(0).modes()).containsExactly(1, 1);
        assertThat(runs.get(1).inputColumn(0)).containsExactly(2);
    }

    @Test
    void tagsThatDifferInCaseStayApartWithANote() throws IOException {
        List<String> notes = new ArrayList<>();
        assertThat(READER.onNote(notes::add)
                        .read(file("t,tag,v~0,u,1~0,U,2~0,y,3"))
                        .inputs(0))
                .containsExactly(1);
        assertThat(notes).anyMatch(note -> note.contains("'u', 'U' differ only in case"));
    }

    @Test
    void whatCannotBePivotedIsRefusedByItsCause() throws IOException {
        Path twins = file("t,tag,v~0,u,1~0,y,1~0,y,2~1,y,3~1,y,4");
        assertThatThrownBy(() -> READER.read(twins))
                .hasMessageContainingAll("line 3 and line 4", "RecordingReader.pivot");
        Path lacking = file("t,tag,v~0,u,1~0,yy,1");
        assertThatThrownBy(() -> READER.read(lacking)).hasMessageContainingAll("no column 'y'", "'yy'");
        Path stray = file("t,tag,v~0,u,1~0,y,1.5~1,y,Bad Input~2,y,2");
        assertThatThrownBy(() -> READER.read(stray))
                .hasMessageContainingAll("line 4", "tag 'y'", "RecordingReader.missing");
        assertThat(READER.missing("Bad Input").read(stray).outputColumn(0)).containsExactly(1.5, NAN, 2);
    }
}
