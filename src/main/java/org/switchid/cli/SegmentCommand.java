package org.switchid.cli;

import org.switchid.inference.Decoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Decodes a whole recording's modes. */
@Command(name = "segment", description = "Find each row's mode, from the whole recording.")
final class SegmentCommand implements Runnable {
    @Mixin
    private ModelRun run;

    @Option(names = "--decoder", paramLabel = "NAME", description = "window (default), viterbi or smoother.")
    private Decoder decoder = Decoder.WINDOW;

    @Mixin
    private Console console;

    @Override
    public void run() {
        run.run(console, true, null, (inference, recording) -> inference.segment(recording, decoder));
    }
}
