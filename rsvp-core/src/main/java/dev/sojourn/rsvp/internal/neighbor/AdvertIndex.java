package dev.sojourn.rsvp.internal.neighbor;

import io.netty.util.collection.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The adverts of one neighbour and direction, by Message_Identifier. */
final class AdvertIndex {
    private final int salt;
    private IntObjectHashMap<Advert> adverts = new IntObjectHashMap<>();

    AdvertIndex(int salt) {
        this.salt = salt;
    }

    @Nullable
    Advert get(int id) {
        return adverts.get(scatter(id));
    }

    boolean holds(Advert advert) {
        return advert.equals(get(advert.id()));
    }

    void add(Advert advert) {
        adverts.put(scatter(advert.id()), advert);
    }

    void remove(Advert advert) {
        if (holds(advert)) {
            adverts.remove(scatter(advert.id()));
            if (adverts.isEmpty()) {
                clear();
            }
        }
    }

    /** Also gives back the table, which never shrinks. */
    void clear() {
        adverts = new IntObjectHashMap<>();
    }

    int size() {
        return adverts.size();
    }

    /** One to one. The map probes linearly, so consecutive identifiers would make each removal walk them all. */
    private int scatter(int id) {
        int mixed = (id ^ salt) * 0x9E37_79B9;
        return mixed ^ mixed >>> 16;
    }
}
