package dev.sojourn.linux.internal.sys;

/** Constants of sockets and devices, under the names that the kernel's headers give them. */
public final class Abi {
    public static final int AF_UNSPEC = 0;
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    public static final int AF_NETLINK = 16;
    public static final int AF_PACKET = 17;
    public static final int AF_MPLS = 28;

    public static final int SOCK_DGRAM = 2;
    public static final int SOCK_RAW = 3;
    public static final int SOCK_CLOEXEC = 0x80000;
    public static final int O_RDONLY = 0;
    public static final int O_CLOEXEC = 0x80000;

    public static final int MSG_TRUNC = 0x20;
    public static final int MSG_DONTWAIT = 0x40;
    public static final int MSG_ERRQUEUE = 0x2000;

    public static final int SOL_SOCKET = 1;
    public static final int SO_ERROR = 4;
    public static final int SO_SNDBUF = 7;
    public static final int SO_RCVBUF = 8;
    public static final int SO_PRIORITY = 12;
    public static final int SO_ATTACH_FILTER = 26;
    public static final int SO_SNDBUFFORCE = 32;
    public static final int SO_RCVBUFFORCE = 33;
    public static final int SO_TIMESTAMPING = 37;
    public static final int SO_MEMINFO = 55;
    public static final int SK_MEMINFO_DROPS = 8;

    public static final int IPPROTO_IP = 0;
    public static final int IPPROTO_UDP = 17;
    public static final int IPPROTO_IPV6 = 41;
    public static final int IPPROTO_RAW = 255;
    public static final int IP_ROUTER_ALERT = 5;
    public static final int IP_PKTINFO = 8;
    public static final int IP_ADD_MEMBERSHIP = 35;

    public static final int IPV6_ADD_MEMBERSHIP = 20;
    public static final int IPV6_ROUTER_ALERT = 22;
    public static final int IPV6_ROUTER_ALERT_ISOLATE = 30;
    public static final int IPV6_RECVPKTINFO = 49;
    public static final int IPV6_PKTINFO = 50;
    public static final int IPV6_RECVHOPLIMIT = 51;
    public static final int IPV6_HOPLIMIT = 52;
    public static final int IPV6_RECVHOPOPTS = 53;
    public static final int IPV6_HOPOPTS = 54;

    public static final int SOL_PACKET = 263;
    public static final int PACKET_ADD_MEMBERSHIP = 1;
    public static final int PACKET_STATISTICS = 6;
    public static final int PACKET_AUXDATA = 8;
    public static final int PACKET_TX_TIMESTAMP = 16;
    public static final int PACKET_IGNORE_OUTGOING = 23;
    public static final int PACKET_MR_ALLMULTI = 2;
    public static final int PACKET_OTHERHOST = 3;
    public static final int TP_STATUS_VLAN_VALID = 0x10;

    public static final int ETH_P_ALL = 3;
    public static final int ETH_P_802_2 = 4;
    public static final int ETH_P_MPLS_UC = 0x8847;

    public static final int IFF_UP = 1;
    public static final int IFF_RUNNING = 0x40;
    public static final int IFF_NOARP = 0x80;
    public static final int IFF_LOWER_UP = 0x10000;

    public static final int SIOCETHTOOL = 0x8946;
    public static final int SIOCSHWTSTAMP = 0x89b0;
    public static final int SIOCGHWTSTAMP = 0x89b1;
    public static final int ETHTOOL_STXCSUM = 0x17;
    public static final int ETHTOOL_GET_TS_INFO = 0x41;

    public static final int SOF_TIMESTAMPING_TX_HARDWARE = 1;
    public static final int SOF_TIMESTAMPING_TX_SOFTWARE = 2;
    public static final int SOF_TIMESTAMPING_RX_HARDWARE = 4;
    public static final int SOF_TIMESTAMPING_RX_SOFTWARE = 8;
    public static final int SOF_TIMESTAMPING_SOFTWARE = 0x10;
    public static final int SOF_TIMESTAMPING_RAW_HARDWARE = 0x40;
    public static final int SOF_TIMESTAMPING_OPT_ID = 0x80;
    public static final int SOF_TIMESTAMPING_OPT_TSONLY = 0x800;
    public static final int SO_EE_ORIGIN_TIMESTAMPING = 4;

    public static final int HWTSTAMP_TX_OFF = 0;
    public static final int HWTSTAMP_TX_ON = 1;
    public static final int HWTSTAMP_FILTER_NONE = 0;
    public static final int HWTSTAMP_FILTER_ALL = 1;

    public static final int CLOCK_REALTIME = 0;
    public static final int PTP_MAX_SAMPLES = 25;
    public static final int PTP_SYS_OFFSET = 0x43403d05;
    public static final int PTP_SYS_OFFSET_PRECISE = 0xc0403d08;
    public static final int PTP_SYS_OFFSET_EXTENDED = 0xc4c03d09;

    private Abi() {}
}
