package dev.sojourn.linux.internal.ebpf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.linux.internal.forward.Table;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.PaddingLayout;
import java.lang.foreign.StructLayout;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has a C compiler say what the headers make of each constant and structure that the Java code declares. */
class KernelHeadersTest {
    private static final List<String> HEADERS = List.of(
            "errno.h",
            "fcntl.h",
            "stddef.h",
            "stdio.h",
            "time.h",
            "netinet/in.h",
            "sys/ioctl.h",
            "sys/socket.h",
            "linux/bpf.h",
            "linux/errqueue.h",
            "linux/ethtool.h",
            "linux/fib_rules.h",
            "linux/filter.h",
            "linux/if.h",
            "linux/if_ether.h",
            "linux/if_packet.h",
            "linux/in6.h",
            "linux/lwtunnel.h",
            "linux/mpls_iptunnel.h",
            "linux/net_tstamp.h",
            "linux/pkt_cls.h",
            "linux/ptp_clock.h",
            "linux/rtnetlink.h",
            "linux/sock_diag.h",
            "linux/sockios.h",
            "linux/veth.h",
            "forwarder.h");

    // These grow with each release, and the caller tells the kernel how much of one it has.
    private static final Set<String> EXTENSIBLE = Set.of("bpf_prog_info", "bpf_map_info");

    private final Map<String, Long> declared = new LinkedHashMap<>();

    @Test
    void constantsAndLayoutsAreThoseOfTheHeaders(@TempDir Path folder) throws Exception {
        for (Class<?> holder : List.of(Abi.class, Errno.class, Rtnetlink.class)) {
            for (Field constant : holder.getFields()) {
                declared.put("(unsigned) " + constant.getName(), Integer.toUnsignedLong(constant.getInt(null)));
            }
        }
        for (Class<?> holder : List.of(Structs.class, MapLayouts.class)) {
            for (Field field : holder.getDeclaredFields()) {
                if (!Modifier.isPrivate(field.getModifiers()) && field.get(null) instanceof StructLayout struct) {
                    declare(struct);
                }
            }
        }
        declared.put("MAX_LABELS", (long) Table.MAX_LABELS);

        List<String> answers = probe(folder).lines().toList();

        assertThat(answers).hasSizeGreaterThan(300);
        assertThat(declared.entrySet().stream().map(fact -> fact.getKey() + " = " + fact.getValue()))
                .containsExactlyElementsOf(answers);
    }

    private void declare(StructLayout layout) {
        String name = layout.name().orElseThrow();
        if (!EXTENSIBLE.contains(name)) {
            declared.put("sizeof(struct " + name + ")", layout.byteSize());
        }
        for (MemoryLayout member : layout.memberLayouts()) {
            if (!(member instanceof PaddingLayout)) {
                String field = member.name().orElseThrow();
                declared.put("offsetof(struct " + name + ", " + field + ")", (long) Structs.offset(layout, field));
                declared.put("sizeof(((struct " + name + " *) 0)->" + field + ")", member.byteSize());
            }
        }
    }

    private String probe(Path folder) throws IOException, InterruptedException {
        StringBuilder source = new StringBuilder("#define _GNU_SOURCE\n");
        HEADERS.forEach(header -> source.append("#include <" + header + ">\n"));
        source.append("int main(void) {\n");
        declared.keySet()
                .forEach(
                        fact -> source.append("printf(\"%s = %%lu\\n\", (unsigned long) %s);\n".formatted(fact, fact)));
        Files.writeString(folder.resolve("probe.c"), source.append("}\n"));
        String includes = Checkout.file("dataplane-linux/src/main/bpf").toString();
        Process process = new ProcessBuilder("sh", "-c", "cc -I \"$0\" -o probe probe.c && ./probe", includes)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
