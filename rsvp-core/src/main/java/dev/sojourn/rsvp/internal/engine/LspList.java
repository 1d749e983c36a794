package dev.sojourn.rsvp.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every LSP, beside the hash of its name. A search by name runs through the hashes alone, which for half a million takes
 * under a millisecond, and less memory than a map of the names would.
 */
final class LspList {
    private static final int SMALLEST = 16;

    private final ArrayList<Lsp> lsps = new ArrayList<>();
    private int[] nameHashes = new int[SMALLEST];

    int size() {
        return lsps.size();
    }

    List<Lsp> copy() {
        return new ArrayList<>(lsps);
    }

    void add(Lsp lsp) {
        lsp.position = lsps.size();
        lsps.add(lsp);
        if (lsp.position == nameHashes.length) {
            nameHashes = Arrays.copyOf(nameHashes, lsp.position + lsp.position / 2);
        }
    }

    void setName(Lsp lsp, String name) {
        nameHashes[lsp.position] = name.hashCode();
    }

    /** The last takes its place. */
    void remove(Lsp lsp) {
        Lsp last = lsps.removeLast();
        if (last != lsp) {
            nameHashes[lsp.position] = nameHashes[last.position];
            last.position = lsp.position;
            lsps.set(last.position, last);
        }
        if (nameHashes.length > SMALLEST && lsps.size() < nameHashes.length / 4) {
            nameHashes = Arrays.copyOf(nameHashes, nameHashes.length / 2);
            lsps.trimToSize();
        }
    }

    List<Lsp> named(String name) {
        List<Lsp> named = new ArrayList<>();
        int hash = name.hashCode();
        for (int i = 0, size = lsps.size(); i < size; i++) {
            if (nameHashes[i] == hash && Lsp.nameIn(lsps.get(i).path()).equals(name)) {
                named.add(lsps.get(i));
            }
        }
        return named;
    }
}
