package dev.sojourn.dataplane.mpls;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The labels that a node may hand out, both ends included. */
public record LabelRange(int first, int last) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}) *[-–] *(\\d{1,9})");

    public LabelRange {
        checkArgument(
                Label.FIRST_UNRESERVED <= first && first <= last && last <= Label.MAX_VALUE,
                "%s-%s is not a rising range within 16-1048575",
                first,
                last);
    }

    public static LabelRange parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        checkArgument(form.matches(), "'%s' is not a label range such as 100000-899999", text);
        return new LabelRange(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
    }

    public int size() {
        return last - first + 1;
    }

    public boolean contains(Label label) {
        return first <= label.value() && label.value() <= last;
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
