package dev.praline.test.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InspectorTest {
    private final BlockingQueue<JsonObject> replies = new LinkedBlockingQueue<>();
    private final BlockingQueue<JsonObject> pauses = new LinkedBlockingQueue<>();
    private WebSocket socket;
    private int sequence;

    @ParameterizedTest
    @ValueSource(strings = {"sac", "lepix"})
    void aBrowserBreaksStepsAndReadsLocals(String language, @TempDir Path folder)
            throws IOException, InterruptedException {
        Debuggee program = new Debuggee(folder, language, "--inspect");
        HttpClient client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        try {
            socket = client.newWebSocketBuilder()
                    .buildAsync(program.address("ws"), new Sorter())
                    .join();
            request("Runtime.enable", "{}");
            request("Debugger.enable", "{}");
            // This protocol counts lines from 0.
            request("Debugger.setBreakpointByUrl", "{urlRegex: '.*a." + language + "', lineNumber: 2}");
            request("Runtime.runIfWaitingForDebugger", "{}");
            pauses.take();

            assertEquals("twice:2 {x=21}", stopAfter("Debugger.resume"));
            assertEquals("twice:3 {x=21, y=42}", stopAfter("Debugger.stepOver"));

            request("Debugger.resume", "{}");
            program.assertFinishes();
        } finally {
            client.shutdownNow();
        }
    }

    /** The function, the line and the locals where the program stops next. */
    private String stopAfter(String method) throws InterruptedException {
        request(method, "{}");
        JsonObject frame = pauses.take().getAsJsonArray("callFrames").get(0).getAsJsonObject();
        JsonObject scope =
                frame.getAsJsonArray("scopeChain").get(0).getAsJsonObject().getAsJsonObject("object");
        Map<String, JsonElement> locals = new TreeMap<>();
        for (JsonElement entry : request(
                        "Runtime.getProperties", "{ownProperties: true, objectId: " + scope.get("objectId") + "}")
                .getAsJsonArray("result")) {
            JsonObject local = entry.getAsJsonObject();
            locals.put(
                    local.get("name").getAsString(),
                    local.getAsJsonObject("value").get("value"));
        }
        return frame.get("functionName").getAsString() + ":"
                + frame.getAsJsonObject("location").get("lineNumber") + " " + locals;
    }

    private JsonObject request(String method, String lenientJson) throws InterruptedException {
        socket.sendText(
                        JsonParser.parseString(
                                        "{id: " + ++sequence + ", method: " + method + ", params: " + lenientJson + "}")
                                .toString(),
                        true)
                .join();
        JsonObject reply = replies.take();
        assertFalse(reply.has("error"), reply::toString);
        return reply.getAsJsonObject("result");
    }

    /** Tells replies from pauses, and drops the other events. */
    private final class Sorter implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                JsonObject message = JsonParser.parseString(text.toString()).getAsJsonObject();
                text.setLength(0);
                if (message.has("id")) {
                    replies.add(message);
                } else if (message.get("method").getAsString().equals("Debugger.paused")) {
                    pauses.add(message.getAsJsonObject("params"));
                }
            }
            return WebSocket.Listener.super.onText(from, part, last);
        }
    }
}
