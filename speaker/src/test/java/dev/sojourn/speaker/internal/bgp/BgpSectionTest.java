package dev.sojourn.speaker.internal.bgp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.bgp.BgpSettings;
import dev.sojourn.igp.internal.bgp.PeerSettings;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.isis.IsisFeature;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BgpSectionTest {
    private static final String BASICS = "local-as: 4200000001, peers: [{address: 192.0.2.100, remote-as: 65000}]";

    @TempDir
    private Path folder;

    @Test
    void byDefaultItConnectsListensExportsAndLearns() throws IOException {
        PeerSettings peer = new PeerSettings(
                IpAddress.parse("192.0.2.100"),
                179,
                65000,
                null,
                false,
                true,
                true,
                Duration.ofSeconds(90),
                Duration.ofSeconds(30),
                220_000);
        assertThat(read(BASICS)).isEqualTo(new BgpSettings(4_200_000_001L, BgpSection.EVERYWHERE, 0, List.of(peer)));
    }

    @Test
    void theInstanceIdHasEightOctetsAndListeningCanBeOff() throws IOException {
        assertThat(read(BASICS + ", instance-id: 18446744073709551615, listen: Off"))
                .returns(-1L, BgpSettings::instanceId)
                .returns(null, BgpSettings::listen);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "65000 | 0 | remote-as:",
                "65000 | 65000, hold-time: 2s | at least 3s",
                "65000 | 65000, local-address: '::1' | same family",
                "192.0.2.100 | 224.0.0.5 | unicast",
                "}] | }, {address: 192.0.2.100, remote-as: 1}] | listed twice",
                "}] | , passive: true}], listen: off | while 'listen' is off",
                "peers | peer | did you mean 'peers'"
            })
    void aMistakeIsExplained(String good, String bad, String message) {
        assertThatThrownBy(() -> read(BASICS.replace(good, bad))).hasMessageContaining(message);
    }

    private BgpSettings read(String bgp) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"), "router-id: 192.0.2.2\ninterfaces: [eth0]\nbgp-ls: {" + bgp + "}");
        TopologyFeature topology = new TopologyFeature();
        BgpLsFeature feature = new BgpLsFeature(topology, new IsisFeature(topology));
        return Configuration.read(file, Optional.empty(), List.of(feature))
                .settings(feature)
                .orElseThrow();
    }
}
