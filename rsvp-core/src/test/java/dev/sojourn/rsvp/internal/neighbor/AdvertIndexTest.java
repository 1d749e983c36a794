package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AdvertIndexTest {
    private static final int IDS = 200;
    private static final Ipv4Address ADDRESS = Ipv4Address.parse("192.0.2.1");

    @Property(tries = 30)
    void itHoldsWhatAMapWouldWhileItGrowsAndShrinks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Neighbor neighbor = new Neighbor(new NextHop(1, ADDRESS), true, random.nextInt());
        AdvertIndex index = neighbor.sent();
        Map<Integer, Advert> model = new HashMap<>();
        List<Advert> all = new ArrayList<>();
        for (int percentAdded : new int[] {90, 50, 2}) {
            for (int step = 0; step < 3 * IDS; step++) {
                int id = random.nextInt(IDS);
                if (random.nextInt(100) < percentAdded) {
                    all.add(new Advert(neighbor, Slot.PATH_OUT, id, List.of()));
                    index.add(all.getLast());
                    model.put(id, all.getLast());
                } else if (model.containsKey(id)) {
                    index.remove(model.remove(id));
                }
            }
            all.stream().filter(advert -> !model.containsValue(advert)).forEach(index::remove);

            assertThat(index.size()).isEqualTo(model.size());
            assertThat(all).allMatch(advert -> index.get(advert.id()) == model.get(advert.id()));
            assertThat(all).allMatch(advert -> advert.isInForce() == model.containsValue(advert));
        }

        index.clear();

        assertThat(all).noneMatch(Advert::isInForce);
    }
}
