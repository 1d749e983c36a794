package dev.sojourn.linux.internal.sys;

import static java.lang.foreign.MemoryLayout.paddingLayout;
import static java.lang.foreign.MemoryLayout.sequenceLayout;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.foreign.StructLayout;

/** The kernel's structures under their C names, by which a test finds them in its headers. */
public final class Structs {
    public static final StructLayout IOVEC = struct("iovec", u64("iov_base"), u64("iov_len"));
    public static final StructLayout MSGHDR = struct(
            "msghdr",
            u64("msg_name"),
            u32("msg_namelen"),
            paddingLayout(4),
            u64("msg_iov"),
            u64("msg_iovlen"),
            u64("msg_control"),
            u64("msg_controllen"),
            u32("msg_flags"),
            paddingLayout(4));
    public static final StructLayout MMSGHDR =
            struct("mmsghdr", MSGHDR.withName("msg_hdr"), u32("msg_len"), paddingLayout(4));
    public static final StructLayout CMSGHDR = struct("cmsghdr", u64("cmsg_len"), u32("cmsg_level"), u32("cmsg_type"));
    public static final StructLayout TIMESPEC = struct("timespec", u64("tv_sec"), u64("tv_nsec"));
    public static final StructLayout SOCKADDR_IN =
            struct("sockaddr_in", u16("sin_family"), u16("sin_port"), octets("sin_addr", 4), paddingLayout(8));
    public static final StructLayout SOCKADDR_IN6 = struct(
            "sockaddr_in6",
            u16("sin6_family"),
            u16("sin6_port"),
            u32("sin6_flowinfo"),
            octets("sin6_addr", 16),
            u32("sin6_scope_id"));
    public static final StructLayout SOCKADDR_LL = struct(
            "sockaddr_ll",
            u16("sll_family"),
            u16("sll_protocol"),
            u32("sll_ifindex"),
            u16("sll_hatype"),
            octets("sll_pkttype", 1),
            octets("sll_halen", 1),
            octets("sll_addr", 8));
    public static final StructLayout SOCKADDR_NL =
            struct("sockaddr_nl", u16("nl_family"), paddingLayout(2), u32("nl_pid"), u32("nl_groups"));
    public static final StructLayout IN_PKTINFO =
            struct("in_pktinfo", u32("ipi_ifindex"), octets("ipi_spec_dst", 4), octets("ipi_addr", 4));
    public static final StructLayout IN6_PKTINFO = struct("in6_pktinfo", octets("ipi6_addr", 16), u32("ipi6_ifindex"));
    public static final StructLayout IP_MREQN =
            struct("ip_mreqn", octets("imr_multiaddr", 4), octets("imr_address", 4), u32("imr_ifindex"));
    public static final StructLayout IPV6_MREQ =
            struct("ipv6_mreq", octets("ipv6mr_multiaddr", 16), u32("ipv6mr_interface"));
    public static final StructLayout BPF_PROG_INFO =
            struct("bpf_prog_info", paddingLayout(52), u32("nr_map_ids"), u64("map_ids"));
    public static final StructLayout BPF_MAP_INFO = struct("bpf_map_info", paddingLayout(24), octets("name", 16));
    public static final StructLayout PACKET_MREQ =
            struct("packet_mreq", u32("mr_ifindex"), u16("mr_type"), u16("mr_alen"), octets("mr_address", 8));
    public static final StructLayout TPACKET_AUXDATA = struct(
            "tpacket_auxdata",
            u32("tp_status"),
            u32("tp_len"),
            u32("tp_snaplen"),
            u16("tp_mac"),
            u16("tp_net"),
            u16("tp_vlan_tci"),
            u16("tp_vlan_tpid"));
    public static final StructLayout TPACKET_STATS = struct("tpacket_stats", u32("tp_packets"), u32("tp_drops"));
    public static final StructLayout SOCK_FPROG = struct("sock_fprog", u16("len"), paddingLayout(6), u64("filter"));
    public static final StructLayout SOCK_EXTENDED_ERR = struct(
            "sock_extended_err",
            u32("ee_errno"),
            octets("ee_origin", 1),
            paddingLayout(3),
            u32("ee_info"),
            u32("ee_data"));
    public static final StructLayout IFREQ =
            struct("ifreq", octets("ifr_name", 16), u64("ifr_data"), paddingLayout(16));
    public static final StructLayout ETHTOOL_VALUE = struct("ethtool_value", u32("cmd"), u32("data"));
    public static final StructLayout ETHTOOL_TS_INFO = struct(
            "ethtool_ts_info",
            u32("cmd"),
            u32("so_timestamping"),
            u32("phc_index"),
            u32("tx_types"),
            paddingLayout(12),
            u32("rx_filters"),
            paddingLayout(12));
    public static final StructLayout HWTSTAMP_CONFIG =
            struct("hwtstamp_config", u32("flags"), u32("tx_type"), u32("rx_filter"));
    public static final StructLayout PTP_CLOCK_TIME =
            struct("ptp_clock_time", u64("sec"), u32("nsec"), paddingLayout(4));
    public static final StructLayout PTP_SYS_OFFSET = struct(
            "ptp_sys_offset",
            u32("n_samples"),
            paddingLayout(12),
            sequenceLayout(2 * Abi.PTP_MAX_SAMPLES + 1, PTP_CLOCK_TIME).withName("ts"));
    public static final StructLayout PTP_SYS_OFFSET_EXTENDED = struct(
            "ptp_sys_offset_extended",
            u32("n_samples"),
            paddingLayout(12),
            sequenceLayout(3 * Abi.PTP_MAX_SAMPLES, PTP_CLOCK_TIME).withName("ts"));
    public static final StructLayout PTP_SYS_OFFSET_PRECISE = struct(
            "ptp_sys_offset_precise",
            PTP_CLOCK_TIME.withName("device"),
            PTP_CLOCK_TIME.withName("sys_realtime"),
            PTP_CLOCK_TIME.withName("sys_monoraw"),
            paddingLayout(16));

    private Structs() {}

    /** Where a field begins. */
    public static int offset(StructLayout struct, String field) {
        return (int) struct.byteOffset(PathElement.groupElement(field));
    }

    private static StructLayout struct(String name, MemoryLayout... fields) {
        return MemoryLayout.structLayout(fields).withName(name);
    }

    private static MemoryLayout u16(String name) {
        return JAVA_SHORT.withName(name);
    }

    private static MemoryLayout u32(String name) {
        return JAVA_INT.withName(name);
    }

    private static MemoryLayout u64(String name) {
        return JAVA_LONG.withName(name);
    }

    private static MemoryLayout octets(String name, int count) {
        return sequenceLayout(count, JAVA_BYTE).withName(name);
    }
}
