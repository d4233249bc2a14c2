package org.switchid.notebook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.stream.Stream;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/** The kernel's process, and what cells can ask of it. */
public final class Notebook {
    private Notebook() {}

    /** Shows a value under the running cell, as if the cell ended with it. */
    public static void display(Object value) {
        DisplayData data = Displays.of(value);
        Outbox.send(() -> BaseKernel.notebookKernel().display(data));
    }

    /** Serves the connection file that is the one argument, for as long as Jupyter lives. */
    public static void main(String[] arguments) throws IOException, GeneralSecurityException, InterruptedException {
        JupyterConnection connection =
                new JupyterConnection(KernelConnectionProperties.parse(Files.readString(Path.of(arguments[0]))));
        Kernel kernel = new Kernel(connection);
        kernel.onStartup();
        // Jupyter's first request is already waiting when the sockets open, so the handlers must come first.
        kernel.becomeHandlerForConnection(connection);
        connection.connect();
        String jupyter = System.getenv("JPY_PARENT_PID");
        if (jupyter != null) {
            // A Jupyter that is killed sends no request to shut down.
            while (isAncestor(Long.parseLong(jupyter))) {
                Thread.sleep(1000);
            }
            System.exit(0);
        }
    }

    private static boolean isAncestor(long pid) {
        return Stream.iterate(
                        ProcessHandle.current(),
                        Objects::nonNull,
                        process -> process.parent().orElse(null))
                .anyMatch(process -> process.pid() == pid);
    }
}
