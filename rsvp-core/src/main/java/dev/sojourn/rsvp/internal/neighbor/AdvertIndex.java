package dev.sojourn.rsvp.internal.neighbor;

import org.jspecify.annotations.Nullable;

/**
 * The adverts of one neighbour and direction, by Message_Identifier. Each LSP has up to four, so this is a hash table
 * that holds nothing but the adverts, probed linearly, and it shrinks again when they go.
 */
final class AdvertIndex {
    private static final int SMALLEST = 8;
    /** Identifiers are given out in order, and often refreshed in order, so runs of this many lie side by side. */
    private static final int RUN = 16;
    /** Past the run that is in the way. It is odd, so that probing reaches every place. */
    private static final int STEP = RUN + 1;

    /** Keeps a neighbour from choosing identifiers that collide. */
    private final int salt;

    private @Nullable Advert[] table = new Advert[SMALLEST];
    private int size;

    AdvertIndex(int salt) {
        this.salt = salt;
    }

    @Nullable
    Advert get(int id) {
        return table[placeOf(id)];
    }

    /** Takes the place of any other with the same identifier. */
    void add(Advert advert) {
        int place = placeOf(advert.id());
        Advert replaced = table[place];
        if (replaced != null) {
            replaced.setInForce(false);
        }
        table[place] = advert;
        advert.setInForce(true);
        if (replaced == null && ++size > table.length / 2) {
            resize(table.length * 2);
        }
    }

    void remove(Advert advert) {
        if (!advert.isInForce()) {
            return;
        }
        advert.setInForce(false);
        int place = placeOf(advert.id());
        table[place] = null;
        // Those behind the gap may have been pushed past it.
        for (place = after(place); table[place] instanceof Advert displaced; place = after(place)) {
            table[place] = null;
            table[placeOf(displaced.id())] = displaced;
        }
        if (--size < table.length / 8 && table.length > SMALLEST) {
            resize(table.length / 2);
        }
    }

    void clear() {
        for (Advert advert : table) {
            if (advert != null) {
                advert.setInForce(false);
            }
        }
        table = new Advert[SMALLEST];
        size = 0;
    }

    int size() {
        return size;
    }

    /** Where the identifier is, or else where it would go. */
    private int placeOf(int id) {
        int mixed = ((id & -RUN) ^ salt) * 0x9E37_79B9;
        int place = ((mixed ^ mixed >>> 16) + (id & (RUN - 1))) & (table.length - 1);
        while (table[place] instanceof Advert other && other.id() != id) {
            place = after(place);
        }
        return place;
    }

    private int after(int place) {
        return (place + STEP) & (table.length - 1);
    }

    private void resize(int length) {
        @Nullable Advert[] old = table;
        table = new Advert[length];
        for (Advert advert : old) {
            if (advert != null) {
                table[placeOf(advert.id())] = advert;
            }
        }
    }
}
