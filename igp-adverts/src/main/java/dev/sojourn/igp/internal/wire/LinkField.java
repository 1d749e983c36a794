package dev.sojourn.igp.internal.wire;

/** What can be said of a link, with its code as an IS-IS sub-TLV and as a BGP-LS TLV. */
enum LinkField {
    /** RFC 5307 section 1.1. */
    IDENTIFIERS(4, 258),
    /** RFC 5305 section 3.2. */
    LOCAL_IPV4(6, 259),
    /** RFC 5305 section 3.3. */
    REMOTE_IPV4(8, 260),
    /** RFC 6119 section 4.2. */
    LOCAL_IPV6(12, 261),
    /** RFC 6119 section 4.3. */
    REMOTE_IPV6(13, 262),
    /** RFC 5305 section 3.1. */
    ADMIN_GROUPS(3, 1088),
    /** RFC 5305 section 3.4. */
    MAXIMUM_BANDWIDTH(9, 1089),
    /** RFC 5305 section 3.5. */
    RESERVABLE_BANDWIDTH(10, 1090),
    /** RFC 5305 section 3.6. */
    UNRESERVED_BANDWIDTH(11, 1091),
    /** RFC 5305 section 3.7. */
    TE_METRIC(18, 1092),
    /** RFC 8570 section 4.1. */
    DELAY(33, 1114),
    /** RFC 8570 section 4.3. */
    DELAY_VARIATION(35, 1116),
    /** RFC 8169 sections 4.3.3 and 4.3.4. */
    RTM(40, 1105);

    final int isisType;
    final int bgpType;

    LinkField(int isisType, int bgpType) {
        this.isisType = isisType;
        this.bgpType = bgpType;
    }
}
