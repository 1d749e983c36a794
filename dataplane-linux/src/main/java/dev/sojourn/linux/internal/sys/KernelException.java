package dev.sojourn.linux.internal.sys;

/** The kernel refused something. The message is fit for an operator: the cause and, where one is known, the remedy. */
public final class KernelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public KernelException(String message) {
        super(message);
    }

    /** {@code action} completes "cannot"; {@code detail} is what the kernel added in words, if anything. */
    public KernelException(String action, int errno, String detail) {
        super("cannot " + action + ": " + Errno.text(errno) + (detail.isEmpty() ? "" : " (" + detail + ")")
                + remedy(errno));
    }

    /** Passes on a call's result, unless it is a negated error number. */
    public static int check(int result, String action) {
        if (result < 0) {
            throw new KernelException(action, -result, "");
        }
        return result;
    }

    private static String remedy(int errno) {
        return errno == Errno.EPERM || errno == Errno.EACCES
                ? "; run as root, or grant CAP_NET_RAW and CAP_NET_ADMIN (and CAP_BPF and CAP_PERFMON for the ebpf forwarder)"
                : "";
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
