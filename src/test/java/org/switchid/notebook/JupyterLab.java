package org.switchid.notebook;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A JupyterLab that {@code bin/notebook} starts on the loopback address, spoken to as its page does. */
final class JupyterLab implements AutoCloseable {
    /** Only a hang takes this long. */
    static final int PATIENCE_SECONDS = 120;

    final Process process;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String token = UUID.randomUUID().toString();
    private final String address;

    JupyterLab(Path folder, Path scratch) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        address = "://127.0.0.1:" + port + "/api/";
        Path log = scratch.resolve("lab.log");
        ProcessBuilder builder = new ProcessBuilder(
                        "bin/notebook",
                        folder.toString(),
                        "--no-browser",
                        "--allow-root",
                        "--ip=127.0.0.1",
                        "--port=" + port,
                        "--ServerApp.port_retries=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("JUPYTER_TOKEN", token, "JUPYTER_RUNTIME_DIR", scratch.toString()));
        process = builder.start();
        while (!answers()) {
            if (process.waitFor(200, TimeUnit.MILLISECONDS)) {
                throw new IOException("JupyterLab did not start:\n" + Files.readString(log));
            }
        }
    }

    private boolean answers() throws IOException, InterruptedException {
        try {
            return !call("GET", "status").isEmpty();
        } catch (ConnectException e) {
            return false;
        }
    }

    private String call(String method, String path) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create("http" + address + path))
                        .header("Authorization", "token " + token)
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IOException(path + ": " + response.body());
        }
        return response.body();
    }

    Session startKernel() throws IOException, InterruptedException {
        return new Session(JsonParser.parseString(call("POST", "kernels"))
                .getAsJsonObject()
                .get("id")
                .getAsString());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    /** One kernel and its websocket. */
    final class Session implements WebSocket.Listener {
        private final BlockingQueue<JsonObject> received = new LinkedBlockingQueue<>();
        private final List<JsonObject> seen = new ArrayList<>();
        private final StringBuilder partial = new StringBuilder();
        private final String id;
        private final WebSocket socket;

        private Session(String id) {
            this.id = id;
            socket = client.newWebSocketBuilder()
                    .header("Authorization", "token " + token)
                    .buildAsync(URI.create("ws" + address + "kernels/" + id + "/channels?session_id=" + id), this)
                    .join();
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                received.add(JsonParser.parseString(partial.toString()).getAsJsonObject());
                partial.setLength(0);
            }
            from.request(1);
            return null;
        }

        /** Returns the request's id. */
        String send(String type, Map<String, ?> content) {
            String request = UUID.randomUUID().toString();
            Map<String, ?> message = Map.of(
                    "channel", "shell",
                    "header",
                            Map.of(
                                    "msg_id",
                                    request,
                                    "msg_type",
                                    type,
                                    "session",
                                    id,
                                    "username",
                                    "",
                                    "version",
                                    "5.3"),
                    "parent_header", Map.of(),
                    "metadata", Map.of(),
                    "content", content);
            socket.sendText(new Gson().toJson(message), true).join();
            return request;
        }

        String execute(String code) {
            return send("execute_request", Map.of("code", code, "stop_on_error", true));
        }

        /** The content of the first message of this type that answers the request. */
        String await(String request, String type) throws InterruptedException {
            Predicate<JsonObject> wanted =
                    message -> message.get("msg_type").getAsString().equals(type)
                            && message.get("parent_header").toString().contains(request);
            while (seen.stream().noneMatch(wanted)) {
                JsonObject next = received.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
                if (next == null) {
                    throw new AssertionError("no " + type + " came, after " + seen);
                }
                seen.add(next);
            }
            return seen.stream()
                    .filter(wanted)
                    .findFirst()
                    .orElseThrow()
                    .get("content")
                    .toString();
        }

        void interrupt() throws IOException, InterruptedException {
            call("POST", "kernels/" + id + "/interrupt");
        }

        void shutDown() throws IOException, InterruptedException {
            call("DELETE", "kernels/" + id);
            socket.abort();
        }
    }
}
