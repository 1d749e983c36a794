/*
 * MPLS push, swap and pop (RFC 3032) as tc ingress programs, with the Uniform TTL model of
 * RFC 3443. The daemon fills the maps; docs/forwarding.md describes the whole.
 */
#include <linux/bpf.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <linux/pkt_cls.h>

#include <bpf/bpf_endian.h>
#include <bpf/bpf_helpers.h>

#include "forwarder.h"

#define LABEL_SHIFT 12
#define CLASS_MASK 0xe00
#define BOTTOM 0x100
#define TTL_MASK 0xff
#define ENTRY_LEN 4

#define IPV4_EXPLICIT_NULL 0
#define IPV6_EXPLICIT_NULL 2
#define GAL 13

/* Offsets in the IP headers. */
#define IPV4_TTL 8
#define IPV4_DESTINATION 16
#define IPV6_NEXT_HEADER 6
#define IPV6_HOP_LIMIT 7
#define IPV6_DESTINATION 24

/* Leaves the frame to later filters, and after them to packet sockets and the stack. */
#define PASS_ON TC_ACT_UNSPEC

/* A restarted daemon takes these maps over by name: change the digit with any layout. */
struct {
	__uint(type, BPF_MAP_TYPE_HASH);
	__uint(map_flags, BPF_F_NO_PREALLOC);
	__uint(max_entries, 1 << 20);
	__uint(key_size, sizeof(__u32));
	__uint(value_size, sizeof(struct entry));
} sj1_labels SEC(".maps");

struct {
	__uint(type, BPF_MAP_TYPE_LPM_TRIE);
	__uint(map_flags, BPF_F_NO_PREALLOC);
	__uint(max_entries, 1 << 20);
	__uint(key_size, sizeof(struct prefix));
	__uint(value_size, sizeof(struct entry));
} sj1_prefixes SEC(".maps");

struct {
	__uint(type, BPF_MAP_TYPE_HASH);
	__uint(map_flags, BPF_F_NO_PREALLOC);
	__uint(max_entries, 1 << 12);
	__uint(key_size, sizeof(struct next_hop));
	__uint(value_size, sizeof(struct adjacency));
} sj1_next_hops SEC(".maps");

struct {
	__uint(type, BPF_MAP_TYPE_ARRAY);
	__uint(max_entries, DROP_CAUSES);
	__uint(key_size, sizeof(__u32));
	__uint(value_size, sizeof(__u64));
} sj1_drops SEC(".maps");

/* Counts a frame that goes no further, but that the daemon or another filter may want to see. */
static __always_inline int leave(__u32 cause)
{
	__u64 *count = bpf_map_lookup_elem(&sj1_drops, &cause);

	if (count)
		__sync_fetch_and_add(count, 1);
	return PASS_ON;
}

static __always_inline int drop(__u32 cause)
{
	leave(cause);
	return TC_ACT_SHOT;
}

static __always_inline void account(struct entry *entry, struct __sk_buff *skb)
{
	__sync_fetch_and_add(&entry->packets, 1);
	__sync_fetch_and_add(&entry->bytes, skb->len - ETH_HLEN);
}

/* The four octets at an offset in host order, or 0 past the end. */
static __always_inline __u32 word_at(struct __sk_buff *skb, __u32 offset)
{
	__be32 word = 0;

	bpf_skb_load_bytes(skb, offset, &word, sizeof(word));
	return bpf_ntohl(word);
}

/* Keeps right the sum over the whole frame that some NICs supply, for whoever gets the frame next. */
static __always_inline int store_word(struct __sk_buff *skb, __u32 offset, __u32 word)
{
	__be32 wire = bpf_htonl(word);

	return bpf_skb_store_bytes(skb, offset, &wire, sizeof(wire), BPF_F_RECOMPUTE_CSUM);
}

/* The ethertype of the IP packet at an offset, or 0 if there is none. */
static __always_inline __u16 ip_type_at(struct __sk_buff *skb, __u32 offset)
{
	__u32 version = word_at(skb, offset) >> 28;

	return version == 4 ? ETH_P_IP : version == 6 ? ETH_P_IPV6 : 0;
}

/* An echo request is addressed to 127/8 or ::ffff:127/104 (RFC 8029 section 4.3). */
static __always_inline int is_echo_request(struct __sk_buff *skb, __u32 offset, __u16 type)
{
	if (type == ETH_P_IP)
		return word_at(skb, offset + IPV4_DESTINATION) >> 24 == 127;
	offset += IPV6_DESTINATION;
	return word_at(skb, offset) == 0 && word_at(skb, offset + 4) == 0 &&
	       word_at(skb, offset + 8) == 0xffff && word_at(skb, offset + 12) >> 24 == 127;
}

/* Whether the GAL is the top label or the one beneath it (RFC 5586 section 4.2.1). */
static __always_inline int is_channel(struct __sk_buff *skb)
{
	__u32 top = word_at(skb, ETH_HLEN);

	return top >> LABEL_SHIFT == GAL ||
	       (!(top & BOTTOM) && word_at(skb, ETH_HLEN + ENTRY_LEN) >> LABEL_SHIFT == GAL);
}

static __always_inline int store_type(struct __sk_buff *skb, __u16 type)
{
	__be16 wire = bpf_htons(type);

	return bpf_skb_store_bytes(skb, 2 * ETH_ALEN, &wire, sizeof(wire), 0);
}

/*
 * Grows or shrinks a labelled frame behind its Ethernet header, and leaves it typed as IP.
 * bpf_skb_adjust_room refuses all else, and no helper sets skb->protocol. Popping a VLAN tag that
 * lies in the frame does, from the ethertype behind it; it takes a second tag to put one there.
 */
static __always_inline int resize(struct __sk_buff *skb, int octets, __u16 ip_type)
{
	return store_type(skb, ip_type) || bpf_skb_vlan_push(skb, bpf_htons(ETH_P_8021Q), 0) ||
	       bpf_skb_vlan_push(skb, bpf_htons(ETH_P_8021Q), 0) || bpf_skb_vlan_pop(skb) ||
	       bpf_skb_vlan_pop(skb) || bpf_skb_adjust_room(skb, octets, BPF_ADJ_ROOM_MAC, 0);
}

/* Never raises the TTL: an ingress of the Pipe model starts its labels at 255. */
static __always_inline int lower_ip_ttl(struct __sk_buff *skb, __u16 type, __u32 ttl)
{
	if (type == ETH_P_IPV6) {
		__u8 pair[2];

		if (bpf_skb_load_bytes(skb, ETH_HLEN + IPV6_NEXT_HEADER, pair, sizeof(pair)))
			return -1;
		if (pair[1] <= ttl)
			return 0;
		pair[1] = ttl;
		return bpf_skb_store_bytes(skb, ETH_HLEN + IPV6_NEXT_HEADER, pair, sizeof(pair),
					   BPF_F_RECOMPUTE_CSUM);
	}

	/* TTL, protocol and checksum share a word; the update is that of RFC 1624. */
	__u32 word = word_at(skb, ETH_HLEN + IPV4_TTL);

	if (word >> 24 <= ttl)
		return 0;
	__u32 check = (word & 0xffff) + (((word >> 24) - ttl) << 8);
	__be32 wire = bpf_htonl(ttl << 24 | (word & 0xff0000) | ((check + (check >= 0xffff)) & 0xffff));

	return bpf_skb_store_bytes(skb, ETH_HLEN + IPV4_TTL, &wire, sizeof(wire), 0);
}

/* Writes the entry's labels. `low` holds their class and TTL, and the last one's bottom bit. */
static __always_inline int store_labels(struct __sk_buff *skb, const struct entry *entry, __u32 low)
{
#pragma unroll
	for (__u32 i = 0; i < MAX_LABELS; i++) {
		if (i >= entry->label_count)
			break;
		__u32 bits = i + 1 == entry->label_count ? low : low & ~BOTTOM;

		if (store_word(skb, ETH_HLEN + i * ENTRY_LEN, entry->labels[i] << LABEL_SHIFT | bits))
			return -1;
	}
	return 0;
}

static __always_inline int transmit(struct __sk_buff *skb, struct entry *entry, __u16 type)
{
	struct adjacency *adjacency = bpf_map_lookup_elem(&sj1_next_hops, &entry->next_hop);

	if (!adjacency)
		return drop(DROP_UNRESOLVED);
	if (skb->len - ETH_HLEN > adjacency->mtu)
		return drop(DROP_TOO_BIG);
	if (bpf_skb_store_bytes(skb, 0, adjacency->addresses, sizeof(adjacency->addresses), 0) ||
	    store_type(skb, type))
		return drop(DROP_MALFORMED);
	account(entry, skb);
	return bpf_redirect(entry->next_hop.ifindex, 0);
}

/* Replaces the top `taken` labels, the last of which was `top`, with those of the entry. */
static __always_inline int swap(struct __sk_buff *skb, struct entry *entry, __u32 taken, __u32 top,
				__u32 ttl)
{
	__u32 inner = ETH_HLEN + taken * ENTRY_LEN;
	int growth = ((int)entry->label_count - (int)taken) * ENTRY_LEN;

	if (entry->label_count == 0 && (top & BOTTOM)) {
		__u16 type = ip_type_at(skb, inner);

		if (!type || resize(skb, growth, type))
			return drop(DROP_MALFORMED);
		if (lower_ip_ttl(skb, type, ttl))
			return drop(DROP_MALFORMED);
		return transmit(skb, entry, type);
	}
	if (entry->label_count == 0) {
		/* RFC 3443 section 3.5: the label that a penultimate hop exposes gets the TTL. */
		if (store_word(skb, inner, (word_at(skb, inner) & ~TTL_MASK) | ttl))
			return drop(DROP_MALFORMED);
	}
	if (growth && resize(skb, growth, ETH_P_IP))
		return drop(DROP_MALFORMED);
	if (store_labels(skb, entry, (top & (CLASS_MASK | BOTTOM)) | ttl))
		return drop(DROP_MALFORMED);
	return transmit(skb, entry, ETH_P_MPLS_UC);
}

/* Takes all `taken` labels off, and leaves the packet to IP, which decrements the TTL. */
static __always_inline int deliver(struct __sk_buff *skb, __u32 taken, __u32 ttl)
{
	__u32 inner = ETH_HLEN + taken * ENTRY_LEN;
	__u16 type = ip_type_at(skb, inner);

	if (!type)
		return drop(DROP_MALFORMED);
	if (is_echo_request(skb, inner, type))
		return PASS_ON;
	if (resize(skb, -(int)taken * ENTRY_LEN, type) || lower_ip_ttl(skb, type, ttl))
		return drop(DROP_MALFORMED);
	return TC_ACT_OK;
}

/* On each MPLS interface. What the daemon must see is passed on unchanged. */
SEC("tc")
int sojourn_switch(struct __sk_buff *skb)
{
	if (skb->protocol != bpf_htons(ETH_P_MPLS_UC) || skb->vlan_present ||
	    skb->pkt_type != PACKET_HOST)
		return PASS_ON;

	/* RFC 3443 section 3.4: the outermost TTL counts, however many labels are popped. */
	__u32 ttl = word_at(skb, ETH_HLEN) & TTL_MASK;

	if (ttl <= 1)
		return is_channel(skb) ? PASS_ON : leave(DROP_TTL_EXPIRED);

#pragma unroll
	for (__u32 taken = 1; taken <= MAX_LABELS; taken++) {
		if (skb->len < ETH_HLEN + taken * ENTRY_LEN)
			return drop(DROP_MALFORMED);

		__u32 top = word_at(skb, ETH_HLEN + (taken - 1) * ENTRY_LEN);
		__u32 label = top >> LABEL_SHIFT;

		if (label != IPV4_EXPLICIT_NULL && label != IPV6_EXPLICIT_NULL) {
			struct entry *entry = bpf_map_lookup_elem(&sj1_labels, &label);

			if (!entry)
				return label == GAL ? PASS_ON : leave(DROP_UNKNOWN_LABEL);
			if (entry->next_hop.ifindex)
				return swap(skb, entry, taken, top, ttl - 1);
			account(entry, skb);
		}
		if (top & BOTTOM)
			return deliver(skb, taken, ttl);
	}
	return drop(DROP_MALFORMED);
}

/* Behind the veth pair that steered prefixes are routed into, once the stack has segmented. */
SEC("tc")
int sojourn_push(struct __sk_buff *skb)
{
	struct prefix key = {.length = 8 * (sizeof(key) - sizeof(key.length))};
	__u16 type = bpf_ntohs(skb->protocol);
	__u8 ttl = 0;

	if (type == ETH_P_IP) {
		key.version = 4;
		bpf_skb_load_bytes(skb, ETH_HLEN + IPV4_DESTINATION, key.address, 4);
		bpf_skb_load_bytes(skb, ETH_HLEN + IPV4_TTL, &ttl, 1);
	} else if (type == ETH_P_IPV6) {
		key.version = 6;
		bpf_skb_load_bytes(skb, ETH_HLEN + IPV6_DESTINATION, key.address, 16);
		bpf_skb_load_bytes(skb, ETH_HLEN + IPV6_HOP_LIMIT, &ttl, 1);
		if (key.address[0] == 0xff)
			return TC_ACT_SHOT; /* The pair's own multicast listener reports. */
	}

	struct entry *entry = bpf_map_lookup_elem(&sj1_prefixes, &key);

	if (!entry)
		return drop(DROP_NO_PREFIX);
	if (entry->label_count == 0)
		return transmit(skb, entry, type);
	if (bpf_skb_adjust_room(skb, entry->label_count * ENTRY_LEN, BPF_ADJ_ROOM_MAC, 0) ||
	    store_labels(skb, entry, BOTTOM | ttl))
		return drop(DROP_MALFORMED);
	return transmit(skb, entry, ETH_P_MPLS_UC);
}

char program_license[] SEC("license") = "Apache-2.0";
