package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.ExtendedLinkLsa;
import dev.sojourn.igp.internal.ospf.lsa.LsaHeader;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to ospfd, from the first request to the last. It does no I/O and reads no clock. */
final class OspfSession {
    private static final Logger LOG = LoggerFactory.getLogger(OspfSession.class);

    static final long REPLY_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(60);
    static final long CLAIM_RETRY_NS = TimeUnit.SECONDS.toNanos(10);

    /** An interface address, the area ID, and a word that says whether the LSA is ospfd's own. */
    private static final int LSA_PREAMBLE_LENGTH = 12;

    private final int privateOpaqueType;
    private final Counters<OspfCounter> counters;
    private final Host host;
    private final LinkStateDatabase database;
    private final Map<Integer, Pending> pending = new LinkedHashMap<>();
    private int sequence;
    private long nowNs;
    private boolean started;
    private boolean routerIdChanged;
    private @Nullable Ipv4Address routerId;
    private @Nullable Advertiser advertiser;
    private @Nullable Long claimsRefusedNs;

    /** What a session needs of its surroundings. */
    interface Host {
        void send(ApiFrame request);

        /** Whether ospfd has an OSPF instance. Without one, nearly any request makes FRR 8.4 crash. */
        boolean isOspfRunning();

        List<LocalLink> localLinks();

        void learned(Ipv4Address ospfRouterId, List<Lsa> lsas);

        /** Ends the connection. */
        void abort(String reason);
    }

    private record Pending(ApiRequest request, long sentNs) {}

    OspfSession(int privateOpaqueType, Counters<OspfCounter> counters, Host host) {
        this.privateOpaqueType = privateOpaqueType;
        this.counters = counters;
        this.host = host;
        database = new LinkStateDatabase(privateOpaqueType, counters);
    }

    /** Does whatever is due. Changes are gathered between calls, so a burst of LSAs makes one new topology. */
    void tick(long timeNs) {
        nowNs = timeNs;
        if (!started && host.isOspfRunning()) {
            start();
        }
        if (pending.values().stream().limit(1).anyMatch(oldest -> nowNs - oldest.sentNs() >= REPLY_TIMEOUT_NS)) {
            counters.increment(OspfCounter.REQUESTS_UNANSWERED);
            host.abort("it stopped answering");
            return;
        }
        if (claimsRefusedNs != null && nowNs - claimsRefusedNs >= CLAIM_RETRY_NS) {
            claimsRefusedNs = nowNs;
            request(new ApiRequest.Claim(ExtendedLinkLsa.OPAQUE_TYPE));
        }
        if (routerId == null) {
            return;
        }
        if (database.settle(nowNs) || routerIdChanged) {
            routerIdChanged = false;
            host.learned(routerId, database.all());
        }
        if (advertiser != null) {
            advertiser.reconcile(routerId, host.localLinks(), nowNs);
        }
    }

    /** The router ID is asked for last: it comes down the same channel as the LSAs, and so marks their end. */
    private void start() {
        started = true;
        request(new ApiRequest.Subscribe());
        request(new ApiRequest.SyncDatabase());
        request(new ApiRequest.SyncRouterId());
        request(new ApiRequest.Claim(ExtendedLinkLsa.OPAQUE_TYPE));
    }

    void receive(ApiFrame frame, long timeNs) {
        nowNs = timeNs;
        if (frame.version() != ApiFrame.VERSION) {
            counters.increment(OspfCounter.MESSAGES_MALFORMED);
            host.abort("it does not speak version 1 of the OSPF API");
            return;
        }
        ByteBuf body = frame.body();
        int shortest = switch (frame.type()) {
            case ApiFrame.REPLY, ApiFrame.ROUTER_ID -> Integer.BYTES;
            case ApiFrame.LSA_UPDATE, ApiFrame.LSA_DELETE -> LSA_PREAMBLE_LENGTH;
            default -> 0;
        };
        if (body.readableBytes() < shortest) {
            counters.increment(OspfCounter.MESSAGES_MALFORMED);
            return;
        }
        switch (frame.type()) {
            case ApiFrame.REPLY -> replied(frame.sequence(), body.readByte());
            case ApiFrame.LSA_UPDATE, ApiFrame.LSA_DELETE -> lsaChanged(frame.type(), body);
            case ApiFrame.ROUTER_ID -> routerId(frame.sequence(), Ipv4Address.read(body));
            default -> {}
        }
    }

    private void lsaChanged(int messageType, ByteBuf body) {
        Ipv4Address area = Ipv4Address.read(body.skipBytes(Integer.BYTES));
        try {
            LsaHeader header = LsaHeader.read(body.skipBytes(Integer.BYTES));
            if (messageType == ApiFrame.LSA_UPDATE) {
                database.update(area, header, body);
            } else {
                database.delete(area, header, nowNs);
            }
        } catch (MalformedException e) {
            counters.increment(OspfCounter.LSAS_MALFORMED);
        }
    }

    private void routerId(int answerTo, Ipv4Address id) {
        if (answerTo != 0 || routerId != null) {
            routerIdChanged |= !id.equals(routerId);
            routerId = id;
        }
    }

    private void replied(int answerTo, int code) {
        Pending answered = pending.remove(answerTo);
        if (answered == null) {
            counters.increment(OspfCounter.MESSAGES_MALFORMED);
            return;
        }
        if (code != ApiRequest.OK) {
            counters.increment(OspfCounter.REQUESTS_REFUSED);
        }
        switch (answered.request()) {
            case ApiRequest.Claim(int opaqueType) -> claimAnswered(opaqueType, code);
            case ApiRequest.Originate _ when code == ApiRequest.OK -> counters.increment(OspfCounter.LSAS_ORIGINATED);
            case ApiRequest.Delete _ when code == ApiRequest.OK -> counters.increment(OspfCounter.LSAS_WITHDRAWN);
            case ApiRequest.Originate _, ApiRequest.Delete _ ->
                LOG.warn("ospfd refused to change an RTM advertisement: {}", ApiRequest.describe(code));
            case ApiRequest.Subscribe _, ApiRequest.SyncDatabase _, ApiRequest.SyncRouterId _ -> {
                if (code != ApiRequest.OK) {
                    host.abort("it refused to share its database: " + ApiRequest.describe(code));
                }
            }
        }
    }

    private void claimAnswered(int opaqueType, int code) {
        if (code == ApiRequest.OK) {
            claimsRefusedNs = null;
            advertiser = new Advertiser(opaqueType, database, this::request);
            if (opaqueType == privateOpaqueType) {
                LOG.warn("{}", fallbackNotice());
            }
        } else if (opaqueType == ExtendedLinkLsa.OPAQUE_TYPE) {
            request(new ApiRequest.Claim(privateOpaqueType));
        } else if (claimsRefusedNs == null) {
            claimsRefusedNs = nowNs;
            LOG.warn("{}", refusalNotice());
        }
    }

    private void request(ApiRequest request) {
        sequence = sequence % Integer.MAX_VALUE + 1;
        pending.put(sequence, new Pending(request, nowNs));
        host.send(request.frame(sequence));
    }

    /** One line for an operator. */
    String status() {
        if (!started) {
            return "connected; waiting for 'router ospf' to be configured in ospfd";
        }
        if (routerId == null || (advertiser == null && claimsRefusedNs == null)) {
            return "connected; reading ospfd's database";
        }
        String connected = "connected to ospfd " + routerId + "; LSAs: " + database.size() + "; ";
        if (advertiser == null) {
            return connected + refusalNotice();
        }
        return connected + "RTM links: " + advertiser.size() + "; "
                + (advertiser.opaqueType() == privateOpaqueType ? fallbackNotice() : "advertising in opaque type 8");
    }

    private String fallbackNotice() {
        return "ospfd refuses opaque type 8, so RTM is advertised in private-use opaque type " + privateOpaqueType
                + ", which only Sojourn reads; start ospfd with -M sojourn to use the standard type";
    }

    private String refusalNotice() {
        return "RTM is not advertised: ospfd refuses opaque types 8 and " + privateOpaqueType
                + "; stop the other API client or set ospf.private-opaque-type";
    }
}
