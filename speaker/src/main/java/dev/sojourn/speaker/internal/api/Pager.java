package dev.sojourn.speaker.internal.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import io.netty.channel.EventLoop;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Answers a long list a page at a time, so that describing it never holds up signalling for long. The list of keys is
 * taken once; each item is described when its page is asked for, and left out if it is gone by then.
 */
public final class Pager {
    /** The most items in one answer. */
    public static final int PAGE_SIZE = 1_000;

    static final int MAX_LISTINGS = 8;

    private static final long EXPIRY_MINUTES = 5;
    private static final Type<Integer> NUMBER = Types.integer(0, Integer.MAX_VALUE);

    /** So many items are described before the sockets have a turn. */
    private static final int SLICE = 50;

    private record Listing<K>(List<K> keys, Function<K, Optional<ObjectNode>> describe) {
        ArrayNode addTo(ArrayNode items, int from, int to) {
            keys.subList(from, to).forEach(key -> describe.apply(key).ifPresent(items::add));
            return items;
        }
    }

    private final String path;
    private final EventLoop signalling;

    private final LinkedHashMap<Integer, Listing<?>> listings = new LinkedHashMap<>();
    private int lastListing;

    /** For the route {@code path}. All but the sorting happens on the signalling thread. */
    public Pager(String path, EventLoop signalling) {
        this.path = path;
        this.signalling = signalling;
    }

    /** The first page of a new listing, or the page that the request's cursor names. */
    public <K> CompletableFuture<Response> answer(
            Request request,
            Supplier<Collection<K>> keys,
            Comparator<K> order,
            Function<K, Optional<ObjectNode>> describe) {
        return answerLater(request, () -> CompletableFuture.completedFuture(keys.get()), order, describe);
    }

    /** As {@link #answer}, for keys that take a while to collect. */
    public <K> CompletableFuture<Response> answerLater(
            Request request,
            Supplier<CompletableFuture<? extends Collection<K>>> keys,
            Comparator<K> order,
            Function<K, Optional<ObjectNode>> describe) {
        Optional<Integer> cursor = request.query("cursor", NUMBER);
        if (cursor.isPresent()) {
            return page(cursor.get(), request.query("offset", NUMBER).orElse(0));
        }
        return keys.get()
                .thenApplyAsync(all -> all.stream().sorted(order).toList())
                .thenComposeAsync(sorted -> first(new Listing<>(sorted, describe)), signalling);
    }

    private CompletableFuture<Response> first(Listing<?> listing) {
        if (listing.keys().size() <= PAGE_SIZE) {
            return describe(listing, 0).thenApply(Response.Value::new);
        }
        if (listings.size() == MAX_LISTINGS) {
            listings.pollFirstEntry();
        }
        int cursor = ++lastListing;
        listings.put(cursor, listing);
        signalling.schedule(() -> listings.keySet().remove(cursor), EXPIRY_MINUTES, TimeUnit.MINUTES);
        return page(cursor, 0);
    }

    private CompletableFuture<Response> page(int cursor, int offset) {
        Listing<?> listing = listings.get(cursor);
        if (listing == null) {
            throw ApiException.notFound("this listing has expired; start it again");
        }
        if (offset >= listing.keys().size() - PAGE_SIZE) {
            listings.remove(cursor);
            return describe(listing, offset).thenApply(Response.Value::new);
        }
        String next = path + "?cursor=" + cursor + "&offset=" + (offset + PAGE_SIZE);
        return describe(listing, offset).thenApply(items -> new Response.Page(items, next));
    }

    private CompletableFuture<ArrayNode> describe(Listing<?> listing, int offset) {
        // The loop runs all tasks that it is handed before it polls its sockets, but scheduled ones only after.
        Executor afterSockets = task -> signalling.schedule(task, 0, TimeUnit.NANOSECONDS);
        int start = Math.min(offset, listing.keys().size());
        int end = Math.min(start + PAGE_SIZE, listing.keys().size());
        CompletableFuture<ArrayNode> page = CompletableFuture.completedFuture(Json.array());
        for (int slice = start; slice < end; slice += SLICE) {
            int from = slice;
            page = page.thenApplyAsync(items -> listing.addTo(items, from, Math.min(from + SLICE, end)), afterSockets);
        }
        return page;
    }
}
