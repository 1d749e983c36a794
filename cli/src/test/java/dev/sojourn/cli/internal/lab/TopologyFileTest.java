package dev.sojourn.cli.internal.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.speaker.internal.document.DocumentException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyFileTest {
    @Test
    void figure6RoutesTheFarEndThroughTheNeighbour() throws IOException {
        Topology topology = TopologyFile.figure6();

        assertThat(topology.ports("B"))
                .map(port -> port.name() + port.addresses())
                .containsExactly("to-a[10.0.1.2/24]", "to-c[10.0.2.1/24]");
        assertThat(StaticRoutes.of(topology, "B"))
                .contains("route replace 192.0.2.6/32 via 10.0.2.2 dev to-c")
                .noneMatch(route -> route.contains("10.0.2.0/24"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {nodes: [A, a]}                                                 | another node is named
            {nodes: ["A; reboot"]}                                          | letters, digits
            {nodes: [A], links: [{ends: {A: {}, Z: {}}}]}                   | no such node
            {nodes: [A], links: [{ends: {A: {}}}]}                          | at least two ends
            {nodes: [A, B], links: [{ends: {A: {qeue: 1M}, B: {}}}]}        | did you mean 'queue'
            {nodes: [A, B], links: [{subnet: 10.0.0.0/31, ends: {A, B}}]}   | too small
            {nodes: [A, B], links: [{ends: {A, B}}, {ends: {A, B}}]}        | two interfaces named to-b
            {nodes: [A, B, C], links: [{subnet: 10.0.0.0/30, ends: {A, B, C}}]} | too small
            {nodes: [{name: A, router-id: 192.0.2.1}, {name: B, router-id: 192.0.2.1}]} | another node has 192.0.2.1
            {nodes: [{name: A, router-id: 192.0.2.1, hold: sojurn}]}        | no program named sojurn
            {nodes: [{name: A, router-id: 192.0.2.1, run: {sojourn: ls}}]}  | a program of this name already
            """)
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> TopologyFile.parse("lab.yaml", text, Path.of("")))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining("lab.yaml")
                .hasMessageContaining(message);
    }
}
