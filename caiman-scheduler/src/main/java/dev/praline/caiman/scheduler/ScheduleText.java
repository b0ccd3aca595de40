package dev.praline.caiman.scheduler;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** The text of a Caiman program with one schedule, whose parts grow side by side. */
final class ScheduleText {
    private static final String PROGRAM = """
            // %s
            version 0.0.2

            event %%moment;
            buffer_space %%space;
            %s
            function @main(%s) -> [];
            value[impl default @main] %%results(%s) -> [] {
            %s    return [];
            }

            timeline %%events(%%start : %%moment) -> [%%end : %%moment] {
            %s    return %s;
            }

            spatial %%anywhere(%%all : %%space) -> %%space {
                return %%all;
            }

            schedule[value $val = %%results, timeline $time = %%events, spatial $space = %%anywhere]
            %%run<$time.%%start-usable, $time.%%end-usable>(%s) -> []
            {
            %s    return [];
            }

            pipeline "main" = %%run;
            """;

    /** The host's latest event. */
    String now = "%start";

    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, String> types = new HashMap<>();
    private final Map<String, String> inputs = new LinkedHashMap<>();
    private final StringBuilder declarations = new StringBuilder();
    private final StringBuilder nodes = new StringBuilder();
    private final StringBuilder events = new StringBuilder();
    private final StringBuilder commands = new StringBuilder();

    /** Declares an external and its function, and returns their name without its sign. */
    String external(String role, Place place, List<String> parameters, List<String> results) {
        String name = fresh(role);
        String signature = "(" + named(parameters) + ") -> [" + named(results) + "];\n";
        declarations.append("function @").append(name).append(signature);
        declarations.append("external-%s[impl @%s] %%%2$s(%s) -> [%s];\n"
                .formatted(place.label(), name, String.join(", ", parameters), String.join(", ", results)));
        return name;
    }

    /** Adds an input, which has one name in the value funclet and in the schedule. */
    String input(String type) {
        String name = "%" + fresh("input");
        inputs.put(name, named(List.of(type)));
        return name;
    }

    String node(String role, String definition) {
        return define(nodes, role, definition);
    }

    String event(String role, String definition) {
        return define(events, role, definition);
    }

    String command(String role, String definition) {
        return define(commands, role, definition);
    }

    void command(String command) {
        commands.append("    ").append(command).append(";\n");
    }

    String program(String remark) {
        return PROGRAM.formatted(
                remark,
                declarations,
                String.join(", ", inputs.values()),
                parameters((name, type) -> name + " : " + type),
                nodes,
                events,
                now,
                parameters((name, type) -> name + " : $val." + name + "-usable " + type),
                commands);
    }

    private String parameters(BinaryOperator<String> form) {
        return inputs.entrySet().stream()
                .map(input -> form.apply(input.getKey(), input.getValue()))
                .collect(Collectors.joining(", "));
    }

    private String named(List<String> storage) {
        StringJoiner names = new StringJoiner(", ");
        for (String type : storage) {
            if (!types.containsKey(type)) {
                types.put(type, "%" + fresh("type"));
                declarations.append("ffi %1$s;\nnative_value %2$s : %1$s;\n".formatted(type, types.get(type)));
            }
            names.add(types.get(type));
        }
        return names.toString();
    }

    private String define(StringBuilder part, String role, String definition) {
        String name = "%" + fresh(role);
        part.append("    ").append(name).append(" = ").append(definition).append(";\n");
        return name;
    }

    private String fresh(String role) {
        return role + counts.merge(role, 1, Integer::sum);
    }
}
