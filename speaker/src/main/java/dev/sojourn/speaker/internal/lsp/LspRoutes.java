package dev.sojourn.speaker.internal.lsp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.api.ControlThread;
import dev.sojourn.speaker.internal.api.NamePattern;
import dev.sojourn.speaker.internal.api.Pager;
import dev.sojourn.speaker.internal.api.Request;
import dev.sojourn.speaker.internal.api.Response;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.lsp.LspCatalog.IfPresent;
import dev.sojourn.speaker.internal.lsp.LspCatalog.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The routes that list and change LSPs. */
public final class LspRoutes {
    private static final Type<Duration> WAIT = Types.duration(Duration.ZERO, Duration.ofHours(1));
    private static final Comparator<LspKey> ORDER = Comparator.comparing(LspKey::from)
            .thenComparingInt(LspKey::tunnelId)
            .thenComparing(LspKey::to)
            .thenComparingInt(LspKey::lspId);

    private record Imported(Outcome outcome, List<String> names) {}

    private final Speaker speaker;
    private final ControlThread control;
    private final LspCatalog catalog;
    private final LspReader reader;
    private final LspJson json;
    private final LspWaiter waiter;
    private final Pager pager;

    public LspRoutes(Speaker speaker, ControlThread control, LspCatalog catalog, LspReader reader, LspJson json) {
        this.speaker = speaker;
        this.control = control;
        this.catalog = catalog;
        this.reader = reader;
        this.json = json;
        this.waiter = new LspWaiter(speaker);
        this.pager = new Pager("/v1/lsps", speaker.loop());
    }

    /** Call it on the signalling thread. */
    public void register() {
        speaker.engine().addListener(waiter);
        Routes routes = speaker.routes();
        routes.add("GET", "/v1/lsps", this::list);
        routes.addLater("POST", "/v1/lsps", this::add);
        routes.get("/v1/lsps/{name}", request -> show(request.segment("name"), filter(request)));
        routes.addLater(
                "DELETE",
                "/v1/lsps/{name}",
                request -> control.call(() -> {
                    catalog.delete(request.segment("name"));
                    return new Outcome(0, 0, 1, 0).toJson();
                }));
        routes.addLater("POST", "/v1/lsps/{name}/reoptimize", this::reoptimize);
        routes.add("POST", "/v1/imports", this::importAll);
    }

    private static Predicate<LspView> filter(Request request) {
        Optional<Role> role = request.query("role", Types.keyword(Role.class));
        Optional<LspState> state = request.query("state", Types.keyword(LspState.class));
        NamePattern pattern = NamePattern.of(request);
        return lsp -> role.orElse(lsp.role()) == lsp.role()
                && state.orElse(lsp.state()) == lsp.state()
                && pattern.matches(lsp.name());
    }

    private CompletableFuture<Response> list(Request request) {
        Predicate<LspView> filter = filter(request);
        RsvpEngine engine = speaker.engine();
        return pager.answer(
                request,
                engine::keys,
                ORDER,
                key -> engine.lsp(key).filter(filter).map(json::summary));
    }

    private JsonNode show(String name, Predicate<LspView> filter) {
        List<LspView> lsps = speaker.engine().lsps(name);
        if (lsps.isEmpty()) {
            throw ApiException.notFound("there is no LSP '" + name + "' at this router; 'sojourn show lsp' lists them");
        }
        return Json.array()
                .addAll(lsps.stream()
                        .filter(filter)
                        .sorted(Comparator.comparing(LspView::role))
                        .limit(Pager.PAGE_SIZE)
                        .map(json::details)
                        .toList());
    }

    private CompletableFuture<JsonNode> add(Request request) {
        Optional<Duration> wait = request.query("wait", WAIT);
        IfPresent ifPresent = replaces(request) ? IfPresent.REPLACE : IfPresent.REFUSE;
        return control.call(() -> {
                    SavedLsp lsp = request.read(section -> SavedLsp.of(reader.read(section), section));
                    catalog.add(List.of(lsp), ifPresent);
                    return lsp.definition().name();
                })
                .thenComposeAsync(
                        name -> waiter.waitFor(List.of(name), wait.orElse(Duration.ZERO))
                                .over()
                                .thenApply(over -> {
                                    if (wait.isPresent() && over.pending() > 0) {
                                        throw ApiException.refused(
                                                "LSP '%s' was saved but is not up after %s: %s; it keeps trying until 'sojourn lsp delete'"
                                                        .formatted(name, WAIT.print(wait.get()), waiter.trouble(name)));
                                    }
                                    return show(name, _ -> true);
                                }),
                        speaker.loop());
    }

    private CompletableFuture<JsonNode> reoptimize(Request request) {
        String name = request.segment("name");
        if (!speaker.engine().reoptimize(name)) {
            throw IngressLsps.unknown(name);
        }
        return CompletableFuture.completedFuture(show(name, _ -> true));
    }

    private CompletableFuture<Response> importAll(Request request) {
        Duration wait = request.query("wait", WAIT).orElse(Duration.ZERO);
        IfPresent ifPresent = replaces(request) ? IfPresent.REPLACE : IfPresent.REFUSE_IF_DIFFERENT;
        return control.call(() -> {
                    List<SavedLsp> lsps = new ArrayList<>();
                    request.read(reader::readAll)
                            .forEach((definition, section) -> lsps.add(SavedLsp.of(definition, section)));
                    return new Imported(
                            catalog.add(lsps, ifPresent),
                            lsps.stream().map(lsp -> lsp.definition().name()).toList());
                })
                .thenApply(imported ->
                        new Response.Lines(sink -> speaker.loop().execute(() -> report(imported, wait, sink))));
    }

    /** A line a second, and a last one when all are up or the time has run out. */
    private void report(Imported imported, Duration limit, Response.LineSink sink) {
        LspWaiter.Wait wait = waiter.waitFor(imported.names(), limit);
        Runnable progress = () ->
                sink.send(imported.outcome().toJson().put("up", imported.names().size() - wait.pending()));
        var ticks = speaker.loop().scheduleAtFixedRate(progress, 1, 1, TimeUnit.SECONDS);
        wait.over().thenRun(() -> {
            ticks.cancel(false);
            progress.run();
            sink.end();
        });
    }

    private static boolean replaces(Request request) {
        return request.query("replace", Types.BOOLEAN).orElse(false);
    }
}
