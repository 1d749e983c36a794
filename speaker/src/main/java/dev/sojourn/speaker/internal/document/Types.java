package dev.sojourn.speaker.internal.document;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The kinds of value that documents hold. No host name is ever looked up. */
public final class Types {
    private static final Set<String> YES = Set.of("true", "yes", "on", "y", "1", "enabled");
    private static final Set<String> NO = Set.of("false", "no", "off", "n", "0", "disabled");
    private static final int MAX_PORT = 65_535;

    /** Any text that is not empty. */
    public static final Type<String> TEXT = Type.of(Types::text);

    /** A password or key. */
    public static final Type<String> SECRET = Type.secret(Types::text);

    /** {@code true}, {@code yes}, {@code on}, and their opposites. */
    public static final Type<Boolean> BOOLEAN = Type.of(Types::bool, value -> value);

    /** {@code 30s}, {@code 1.5 ms}, {@code 250us}; a number without a unit is refused. */
    public static final Type<Duration> DURATION = Type.of(Quantities::duration, Quantities::print);

    /** {@code 10M}, {@code 10 Mbps} or {@code 10000000}. */
    public static final Type<Bandwidth> BANDWIDTH =
            Type.of(text -> new Bandwidth(Quantities.bitsPerSecond(text)), Bandwidth::bitsPerSecond);

    /** An IPv4 or IPv6 address. */
    public static final Type<IpAddress> ADDRESS = literal(IpAddress::parse, "an address such as 192.0.2.1");

    /** An IPv4 address, or an identifier written as one. */
    public static final Type<Ipv4Address> IPV4 = literal(Ipv4Address::parse, "an IPv4 address such as 192.0.2.1");

    /** An address with a prefix length; host bits are kept. */
    public static final Type<IpPrefix> PREFIX = literal(IpPrefix::parse, "a prefix such as 192.0.2.0/24");

    /** The path of a file or folder. */
    public static final Type<Path> PATH = Type.of(value -> Path.of(text(value)));

    private Types() {}

    /** A whole number within bounds, decimal or after {@code 0x}. */
    public static Type<Integer> integer(int min, int max) {
        return Type.of(text -> (int) Quantities.integer(text, min, max), value -> value);
    }

    /** As {@link #integer}, for values such as AS numbers that need all 32 bits or more. */
    public static Type<Long> longInteger(long min, long max) {
        return Type.of(text -> Quantities.integer(text, min, max), value -> value);
    }

    /** A duration within bounds. */
    public static Type<Duration> duration(Duration min, Duration max) {
        return DURATION.map(
                value -> {
                    if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
                        throw new IllegalArgumentException(
                                "expected a time from " + Quantities.print(min) + " to " + Quantities.print(max));
                    }
                    return value;
                },
                value -> value);
    }

    /**
     * A constant by its name: {@code TWO_STEP} is {@code two-step}. Where there is an {@code OFF} or
     * {@code NONE}, {@code no} and {@code false} mean it too.
     */
    public static <E extends Enum<E>> Type<E> keyword(Class<E> type) {
        Map<String, E> byName = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            byName.put(Node.canonical(constant.name()), constant);
        }
        return Type.of(text -> keyword(text, byName), constant -> Node.canonical(constant.name()));
    }

    private static <E> E keyword(String text, Map<String, E> byName) {
        String word = Node.canonical(text);
        E constant = byName.get(word);
        if (constant == null && NO.contains(word)) {
            constant = byName.getOrDefault("off", byName.get("none"));
        }
        if (constant != null) {
            return constant;
        }
        String guess = Words.nearest(word, byName.keySet())
                .filter(name -> Words.similar(word, name))
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
        throw new IllegalArgumentException("expected one of " + String.join(", ", byName.keySet()) + guess);
    }

    /** {@code 127.0.0.1:9746} or {@code [::1]:9746}; the port may be left out. */
    public static Type<InetSocketAddress> socketAddress(int defaultPort) {
        return Type.of(
                text -> socketAddress(text, defaultPort),
                value -> InetAddresses.toUriString(value.getAddress()) + ":" + value.getPort());
    }

    private static InetSocketAddress socketAddress(String text, int defaultPort) {
        try {
            HostAndPort parts = HostAndPort.fromString(text).withDefaultPort(defaultPort);
            return new InetSocketAddress(IpAddress.parse(parts.getHost()).toInetAddress(), parts.getPort());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "expected an address and a port up to %d, such as 127.0.0.1:%d".formatted(MAX_PORT, defaultPort),
                    e);
        }
    }

    /** Whether the text is {@code off}, {@code no}, {@code false} or the like. */
    public static boolean meansOff(String text) {
        return NO.contains(Node.canonical(text));
    }

    private static String text(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("expected some text");
        }
        return text;
    }

    private static boolean bool(String text) {
        String word = Node.canonical(text);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new IllegalArgumentException("expected true or false");
        }
        return YES.contains(word);
    }

    /** A type read by a value class's own parser, whose refusal becomes "expected {@code what}". */
    public static <T> Type<T> literal(Function<String, T> parser, String what) {
        return Type.of(text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("expected " + what, e);
            }
        });
    }
}
