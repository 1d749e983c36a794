package dev.sojourn.igp.internal.wire;

/**
 * What can be said of a link, with its code in OSPF's Link TLV (RFC 3630 section 2.5, RFC 4203, RFC 7471), as an IS-IS
 * sub-TLV (as cited) and as a BGP-LS TLV (RFC 9552 sections 5.2.2 and 5.3.2, RFC 8571).
 */
enum LinkField {
    /** RFC 5307 section 1.1. */
    IDENTIFIERS(11, 4, 258),
    /** RFC 5305 section 3.2. */
    LOCAL_IPV4(3, 6, 259),
    /** RFC 5305 section 3.3. */
    REMOTE_IPV4(4, 8, 260),
    /** RFC 6119 section 4.2. */
    LOCAL_IPV6(LinkField.ABSENT, 12, 261),
    /** RFC 6119 section 4.3. */
    REMOTE_IPV6(LinkField.ABSENT, 13, 262),
    /** RFC 5305 section 3.1. */
    ADMIN_GROUPS(9, 3, 1088),
    /** RFC 5305 section 3.4. */
    MAXIMUM_BANDWIDTH(6, 9, 1089),
    /** RFC 5305 section 3.5. */
    RESERVABLE_BANDWIDTH(7, 10, 1090),
    /** RFC 5305 section 3.6. */
    UNRESERVED_BANDWIDTH(8, 11, 1091),
    /** RFC 5305 section 3.7. */
    TE_METRIC(5, 18, 1092),
    /** RFC 8570 section 4.1. */
    DELAY(27, 33, 1114),
    /** RFC 8570 section 4.3. */
    DELAY_VARIATION(29, 35, 1116),
    /** RFC 8169 sections 4.3.3 and 4.3.4. OSPF has it in another LSA. */
    RTM(LinkField.ABSENT, 40, 1105);

    private static final int ABSENT = -1;

    final int ospfType;
    final int isisType;
    final int bgpType;

    LinkField(int ospfType, int isisType, int bgpType) {
        this.ospfType = ospfType;
        this.isisType = isisType;
        this.bgpType = bgpType;
    }
}
