package dev.sojourn.speaker.internal.config;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.object.SessionAttribute.Affinities;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads LSPs. The file, {@code lsp add}, {@code lsp import} and the store all use the same keys. */
public final class LspReader {
    /** The key under which a document lists LSPs. */
    public static final String KEY = "lsps";

    /** The keys that every LSP has. */
    public static final List<String> REQUIRED = List.of("name", "to");

    /** A hop of an explicit route. */
    public static final Type<Hop> HOP =
            Types.literal(Hop::parse, "a hop such as 10.0.2.2, 'loose 192.0.2.4' or 'unnumbered 192.0.2.4 7'");

    private static final Type<Integer> PRIORITY = Types.integer(0, 7);

    /** A name is typed again in later commands, so it must be one that can be seen. */
    private static final Type<String> NAME = Type.of(name -> {
        checkArgument(PlainText.of(name).equals(name), "expected a name without control characters");
        checkArgument(name.indexOf('\uFFFD') < 0, "part of it was lost to a wrong encoding; write it in UTF-8");
        return name;
    });

    private final List<Schema<?>> schemas;

    public LspReader(List<? extends Schema<?>> schemas) {
        this.schemas = List.copyOf(schemas);
    }

    /** The LSPs listed under {@code lsps}, each with its section. */
    public Map<LspDefinition, Section> readAll(Section parent) {
        Map<LspDefinition, Section> all = new LinkedHashMap<>();
        UniqueNames names = new UniqueNames();
        Map<IpPrefix, String> steered = new HashMap<>();
        for (Section section : parent.sections(KEY)) {
            LspDefinition lsp = read(section);
            names.add(lsp.name(), section);
            for (IpPrefix prefix : lsp.prefixes()) {
                String other = steered.put(prefix, lsp.name());
                if (other != null) {
                    throw section.error("prefix", sharedPrefix(prefix, other, lsp.name()));
                }
            }
            all.put(lsp, section);
        }
        return all;
    }

    /** What is wrong with two LSPs that have one prefix. */
    public static String sharedPrefix(IpPrefix prefix, String first, String second) {
        return "%s cannot go into both '%s' and '%s'; give the prefix to one LSP".formatted(prefix, first, second);
    }

    /** One LSP. */
    public LspDefinition read(Section lsp) {
        LspDefinition.Builder builder = LspDefinition.builder(
                        lsp.required("name", NAME), lsp.required("to", Types.ADDRESS))
                .via(lsp.list("via", HOP))
                .bandwidth(lsp.get("bandwidth", Types.BANDWIDTH, Bandwidth.ZERO))
                .priorities(
                        lsp.get("setup-priority", PRIORITY, LspDefinition.DEFAULT_SETUP_PRIORITY),
                        lsp.get("hold-priority", PRIORITY, LspDefinition.DEFAULT_HOLD_PRIORITY))
                .affinities(new Affinities(
                        lsp.optional("exclude-any", InterfaceConfig.WORD).orElse(0),
                        lsp.optional("include-any", InterfaceConfig.WORD).orElse(0),
                        lsp.optional("include-all", InterfaceConfig.WORD).orElse(0)))
                .bidirectional(lsp.get("bidirectional", Types.BOOLEAN, false))
                .prefixes(lsp.list("prefix", Types.PREFIX));
        schemas.forEach(schema -> schema.readLsp(lsp, builder));
        try {
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw lsp.location("name").error(String.valueOf(e.getMessage()));
        }
    }
}
