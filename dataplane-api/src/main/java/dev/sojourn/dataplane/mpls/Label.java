package dev.sojourn.dataplane.mpls;

import static com.google.common.base.Preconditions.checkArgument;

/** A 20-bit MPLS label. */
public record Label(int value) implements Comparable<Label> {
    public static final int MAX_VALUE = 0xFFFFF;
    public static final int FIRST_UNRESERVED = 16;

    public static final Label IPV4_EXPLICIT_NULL = new Label(0);
    public static final Label ROUTER_ALERT = new Label(1);
    public static final Label IPV6_EXPLICIT_NULL = new Label(2);
    public static final Label IMPLICIT_NULL = new Label(3);
    /** The G-ACh label, RFC 5586 section 4. */
    public static final Label GAL = new Label(13);

    public Label {
        checkArgument(value >= 0 && value <= MAX_VALUE, "label %s is not in 0 to 1048575", value);
    }

    public boolean isReserved() {
        return value < FIRST_UNRESERVED;
    }

    /** Whether this is implicit null or one of the explicit nulls. */
    public boolean isNull() {
        return equals(IMPLICIT_NULL) || equals(IPV4_EXPLICIT_NULL) || equals(IPV6_EXPLICIT_NULL);
    }

    @Override
    public int compareTo(Label other) {
        return value - other.value;
    }

    @Override
    public String toString() {
        return Integer.toString(value);
    }
}
