package dev.sojourn.speaker.internal.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every group of counters, in the order added. Used on the signalling thread. */
public final class CounterRegistry {
    private final Map<String, List<Counters<?>>> groups = new LinkedHashMap<>();

    /** Counters that share a group and a name, such as those of two sessions, are added up. */
    public void add(String group, Counters<?> counters) {
        groups.computeIfAbsent(group, _ -> new ArrayList<>()).add(counters);
    }

    public void register(Routes routes) {
        routes.get("/v1/counters", request -> {
            boolean describe = request.query("describe", Types.BOOLEAN).orElse(false);
            ObjectNode json = Json.object();
            snapshot().forEach((group, values) -> {
                ObjectNode entries = json.putObject(group);
                values.forEach((counter, value) -> entries.set(
                        counter.key(),
                        describe
                                ? Json.object().put("value", value).put("description", counter.description())
                                : Json.tree(value)));
            });
            return json;
        });
    }

    Map<String, Map<Counter, Long>> snapshot() {
        Map<String, Map<Counter, Long>> all = new LinkedHashMap<>();
        groups.forEach((group, members) -> {
            Map<Counter, Long> sums = new LinkedHashMap<>();
            members.forEach(
                    member -> member.snapshot().forEach((counter, value) -> sums.merge(counter, value, Long::sum)));
            all.put(group, sums);
        });
        return all;
    }
}
