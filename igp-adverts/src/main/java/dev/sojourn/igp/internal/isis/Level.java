package dev.sojourn.igp.internal.isis;

/** The one level at which the speaker runs. */
public enum Level {
    ONE(1, 0b01, PduType.L1_LSP, PduType.L1_CSNP, PduType.L1_PSNP),
    TWO(2, 0b11, PduType.L2_LSP, PduType.L2_CSNP, PduType.L2_PSNP);

    /** Also its bit in a hello's Circuit Type. */
    final int number;

    /** The IS Type field of an LSP. */
    final int systemType;

    final PduType lsp;
    final PduType csnp;
    final PduType psnp;

    Level(int number, int systemType, PduType lsp, PduType csnp, PduType psnp) {
        this.number = number;
        this.systemType = systemType;
        this.lsp = lsp;
        this.csnp = csnp;
        this.psnp = psnp;
    }

    public int number() {
        return number;
    }
}
