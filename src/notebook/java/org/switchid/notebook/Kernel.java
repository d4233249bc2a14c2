package org.switchid.notebook;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.HistoryReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.ShutdownRequest;
import org.jspecify.annotations.Nullable;
import org.switchid.SwitchId;
import org.switchid.data.internal.Progress;
import org.zeromq.ZMQ;

/** Answers Jupyter's requests from a {@link Shell}. */
final class Kernel extends BaseKernel {
    private final JupyterConnection connection;

    /** The compiler takes seconds to load, and Jupyter's first requests do not need it. */
    private final CompletableFuture<Shell> shell = CompletableFuture.supplyAsync(Shell::new);

    private boolean failed;

    Kernel(JupyterConnection connection) {
        super(
                "switchid",
                SwitchId.version(),
                new LanguageInfo.Builder("java")
                        .version(String.valueOf(Runtime.version().feature()))
                        .mimetype("text/x-java-source")
                        .fileExtension(".jshell")
                        .pygments("java")
                        .codemirror("java")
                        .build(),
                List.of(),
                null,
                new JupyterIO(StandardCharsets.UTF_8),
                new CommManager(),
                new Renderer(),
                null,
                null,
                false,
                new StringStyler.Builder().build());
        this.connection = connection;
    }

    @Override
    public @Nullable Object evalRaw(String source) {
        failed = true;
        try {
            Object value = shell.join().run(source, new ProgressLine(io.display));
            DisplayData shown = value == null ? null : Displays.of(value);
            failed = false;
            return shown;
        } catch (Error e) {
            // Such as a failed toString(). JJava would let it end the thread that reads requests.
            throw new CellFailure(e.toString());
        } finally {
            System.out.flush();
            System.err.flush();
        }
    }

    @Override
    protected void replaceOutputStreams(ShellReplyEnvironment env) {
        super.replaceOutputStreams(env);
        System.setOut(LineBuffer.before(io.out));
        System.setErr(LineBuffer.before(io.err));
    }

    /** "Run all" sends every cell at once. Those behind a failed or interrupted one must not run. */
    @Override
    protected synchronized void handleExecuteRequest(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
        ShellChannel channel = (ShellChannel) env.getShell();
        List<Message<?>> queued = new ArrayList<>();
        env.defer(() -> queued.forEach(message -> answerWithoutRunning(channel, message)));
        if (request.getContent().isSilent()) {
            runSilently(env, request.getContent().getCode());
            return;
        }
        super.handleExecuteRequest(env, request);
        if (!request.getContent().shouldStoreHistory()) {
            executionCount.decrementAndGet();
        }
        while (failed && request.getContent().shouldStopOnError() && (channel.getEvents() & ZMQ.Poller.POLLIN) != 0) {
            queued.add(channel.readMessage());
        }
    }

    /** A silent request publishes nothing but the kernel's state, and does not count. */
    private void runSilently(ShellReplyEnvironment env, String code) {
        env.setBusyDeferIdle();
        PrintStream out = System.out;
        PrintStream err = System.err;
        try (PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
            System.setOut(nowhere);
            System.setErr(nowhere);
            shell.join().run(code, Progress.NOWHERE);
            env.reply(new ExecuteReply(executionCount.get() - 1, Map.of()));
        } catch (CellFailure e) {
            replyFailure(env, "Error", String.valueOf(e.getMessage()));
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    /** Every reply to a request to execute has the count, also one that failed. */
    private void replyFailure(ShellReplyEnvironment env, String name, String cause) {
        ErrorReply reply = new ErrorReply(name, cause, List.of());
        reply.setExecutionCount(executionCount.get() - 1);
        env.replyError(MessageType.EXECUTE_REPLY.error(), reply);
    }

    /** Jupyter counts the cursor in code points, and Java in units of UTF-16. */
    private static int units(String code, int codePoints) {
        return code.offsetByCodePoints(0, Math.min(codePoints, code.codePointCount(0, code.length())));
    }

    private <T> void answerWithoutRunning(ShellChannel channel, Message<T> message) {
        ShellReplyEnvironment env = connection.prepareReplyEnv(channel, message);
        ShellHandler<T> handler = connection.getHandler(message.getHeader().getType());
        if (message.getContent() instanceof ExecuteRequest) {
            env.setBusyDeferIdle();
            replyFailure(env, "Aborted", "an earlier cell failed");
        } else if (handler != null) {
            handler.handle(env, message);
        }
        env.resolveDeferrals();
    }

    @Override
    public List<String> formatError(Throwable failure) {
        return failure instanceof CellFailure
                ? String.valueOf(failure.getMessage()).lines().toList()
                : super.formatError(failure);
    }

    @Override
    public @Nullable DisplayData inspect(String code, int at, boolean extraDetail) {
        List<String> signatures = shell.join().signatures(code, units(code, at));
        return signatures.isEmpty() ? null : new DisplayData(String.join("\n", signatures));
    }

    @Override
    public ReplacementOptions complete(String code, int at) {
        ReplacementOptions found = shell.join().completions(code, units(code, at));
        return new ReplacementOptions(
                found.getReplacements(),
                code.codePointCount(0, found.getSourceStart()),
                code.codePointCount(0, found.getSourceEnd()));
    }

    @Override
    public String isComplete(String code) {
        // Anything else is the indent of the next line.
        return shell.join().isComplete(code) ? IS_COMPLETE_YES : "";
    }

    /** JupyterLab shows a new kernel's state as "Unknown" until this is answered. */
    @Override
    protected void handleHistoryRequest(ShellReplyEnvironment env, Message<HistoryRequest> request) {
        env.setBusyDeferIdle();
        env.reply(new HistoryReply(List.of()));
    }

    @Override
    public void interrupt() {
        shell.join().interrupt();
    }

    @Override
    protected void handleShutdownRequest(ShellReplyEnvironment env, Message<ShutdownRequest> request) {
        super.handleShutdownRequest(env, request);
        // The delay lets the reply leave. Threads that cells started would keep the JVM alive.
        CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(() -> System.exit(0));
    }
}
