package dev.praline.test.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DapTest {
    private final Deque<JsonObject> events = new ArrayDeque<>();
    private InputStream in;
    private OutputStream out;
    private int sequence;

    @ParameterizedTest
    @ValueSource(strings = {"sac", "lepix"})
    void anEditorBreaksStepsAndReadsLocals(String language, @TempDir Path folder) throws IOException {
        Debuggee program = new Debuggee(folder, language, "--dap");
        URI address = program.address("tcp");
        try (Socket socket = new Socket(InetAddress.getByName(address.getHost()), address.getPort())) {
            in = new BufferedInputStream(socket.getInputStream());
            out = socket.getOutputStream();
            request("initialize", "{adapterID: test, linesStartAt1: true, columnsStartAt1: true}");
            request("attach", "{}");
            request(
                    "setBreakpoints",
                    "{source: {path: " + new Gson().toJson(program.file.toString()) + "}, breakpoints: [{line: 3}]}");
            request("configurationDone", "{}");
            String thread = "{threadId: " + event("stopped").get("threadId") + "}";

            assertEquals("twice:3 {x=21}", stopAfter("continue", thread));
            assertEquals("twice:4 {x=21, y=42}", stopAfter("next", thread));
            assertTrue(stopAfter("stepOut", thread).startsWith("main:8"));
            assertTrue(stopAfter("next", thread).matches("main:9 .*b=42.*"));

            request("continue", thread);
            event("terminated");
        }
        program.assertFinishes();
    }

    /** The function, the line and the locals where the program stops next. */
    private String stopAfter(String command, String thread) throws IOException {
        request(command, thread);
        event("stopped");
        JsonObject frame = first(request("stackTrace", thread), "stackFrames");
        JsonObject scope = first(request("scopes", "{frameId: " + frame.get("id") + "}"), "scopes");
        Map<String, String> locals = new TreeMap<>();
        for (JsonElement variable : request(
                        "variables", "{variablesReference: " + scope.get("variablesReference") + "}")
                .getAsJsonArray("variables")) {
            locals.put(
                    variable.getAsJsonObject().get("name").getAsString(),
                    variable.getAsJsonObject().get("value").getAsString());
        }
        return frame.get("name").getAsString() + ":" + frame.get("line") + " " + locals;
    }

    private static JsonObject first(JsonObject body, String list) {
        return body.getAsJsonArray(list).get(0).getAsJsonObject();
    }

    private JsonObject request(String command, String lenientJson) throws IOException {
        String json = JsonParser.parseString("{type: request, seq: " + ++sequence + ", command: " + command
                        + ", arguments: " + lenientJson + "}")
                .toString();
        out.write(("Content-Length: " + json.getBytes(StandardCharsets.UTF_8).length + "\r\n\r\n" + json)
                .getBytes(StandardCharsets.UTF_8));
        JsonObject message = receive();
        for (; message.has("event"); message = receive()) {
            events.add(message);
        }
        assertTrue(message.get("success").getAsBoolean(), message::toString);
        return message.getAsJsonObject("body");
    }

    private JsonObject event(String name) throws IOException {
        while (true) {
            JsonObject message = events.isEmpty() ? receive() : events.remove();
            if (message.get("event").getAsString().equals(name)) {
                return message.getAsJsonObject("body");
            }
        }
    }

    private JsonObject receive() throws IOException {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            assertTrue(next >= 0, "the server has hung up");
            header.append((char) next);
        }
        byte[] body = in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
        return JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject();
    }
}
