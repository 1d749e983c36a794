/* The keys and values of the forwarder's maps. MapLayouts.java holds the same for the daemon. */
#ifndef SOJOURN_FORWARDER_H
#define SOJOURN_FORWARDER_H

#include <linux/types.h>

#define MAX_LABELS 4

struct next_hop {
	__u32 ifindex; /* 0: pop, and look at what lies beneath */
	__u32 version; /* of IP: 4 or 6 */
	__u8 address[16];
};

struct adjacency {
	__u8 addresses[12]; /* destination and source, as in the Ethernet header */
	__u32 mtu;
};

struct prefix {
	__u32 length; /* in bits, counting the version's 32 */
	__u32 version;
	__u8 address[16];
};

struct entry {
	__u64 packets;
	__u64 bytes;
	struct next_hop next_hop;
	__u32 labels[MAX_LABELS]; /* outermost first */
	__u16 label_count;
	__u16 prefix_length; /* this and the MTU are the daemon's notes on a steered prefix */
	__u32 mtu;
};

enum drop_cause {
	DROP_UNRESOLVED,
	DROP_TOO_BIG,
	DROP_MALFORMED,
	DROP_NO_PREFIX,
	DROP_TTL_EXPIRED,
	DROP_UNKNOWN_LABEL,
	DROP_CAUSES
};

#endif
