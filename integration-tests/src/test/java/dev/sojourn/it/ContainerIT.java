package dev.sojourn.it;

import static dev.sojourn.it.PackageIT.sh;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Network.Ipam;
import dev.sojourn.it.harness.Shipped;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.utility.MountableFile;

/** The three routers of docker/routers, from the images of docker/Dockerfile. */
@NeedsRoot
class ContainerIT {
    private static final Deque<AutoCloseable> MADE = new ArrayDeque<>();
    private static final List<GenericContainer<?>> FRR = new ArrayList<>();
    private static final List<GenericContainer<?>> SOJOURN = new ArrayList<>();
    private static final String PING = "ping -c 1 -W 1 198.51.100.3";

    private static DockerClient docker;

    @BeforeAll
    static void startRouters() throws Exception {
        String frrImage = image("frr");
        String sojournImage = image("sojourn");
        docker = DockerClientFactory.instance().client();
        Network west = link("10.0.11.0/24");
        Network east = link("10.0.12.0/24");
        for (Network first : List.of(west, west, east)) {
            FRR.add(started(new GenericContainer<>(frrImage)
                    .withNetwork(first)
                    .withCopyFileToContainer(routerFile(FRR.size(), "frr.conf"), "/etc/frr/frr.conf")
                    .withCreateContainerCmdModifier(command -> command.getHostConfig()
                            .withInit(true)
                            .withCapAdd(Capability.NET_ADMIN, Capability.SYS_ADMIN)
                            .withSysctls(Map.of(
                                    "net.ipv4.ip_forward", "1",
                                    "net.ipv4.conf.all.rp_filter", "0",
                                    "net.ipv4.conf.default.rp_filter", "0")))));
        }
        docker.connectToNetworkCmd()
                .withNetworkId(east.getId())
                .withContainerId(FRR.get(1).getContainerId())
                .exec();
        for (GenericContainer<?> frr : FRR) {
            SOJOURN.add(started(new GenericContainer<>(sojournImage)
                    .withNetworkMode("container:" + frr.getContainerId())
                    .withCopyFileToContainer(routerFile(SOJOURN.size(), "sojourn.yaml"), "/etc/sojourn/sojourn.yaml")
                    .withCreateContainerCmdModifier(command -> command.getHostConfig()
                            .withCapDrop(Capability.ALL)
                            .withCapAdd(Capability.NET_ADMIN, Capability.NET_RAW, Capability.SYS_ADMIN))));
        }
        SOJOURN.forEach(container -> Wait.patiently().until(container::isHealthy));
    }

    @AfterAll
    static void removeRouters() throws Exception {
        while (!MADE.isEmpty()) {
            MADE.pop().close();
        }
    }

    @Test
    void anRtmLspOnAPathFromOspfCarriesTrafficAndOutlivesRestarts() throws Exception {
        assertThat(FRR.get(0).execInContainer(PING.split(" ")).getExitCode()).isNotZero();

        sh(SOJOURN.get(0), "sojourn lsp add timing --to 192.0.2.3 --rtm --bidirectional --prefix 198.51.100.3/32");

        awaitWorkingLsp();
        assertThat(Json.parse(sh(SOJOURN.get(0), "sojourn show topology --json"))
                        .path("links")
                        .findValuesAsText("source"))
                .isNotEmpty()
                .containsOnly("ospf");
        for (GenericContainer<?> container : List.of(SOJOURN.get(1), SOJOURN.get(0))) {
            docker.restartContainerCmd(container.getContainerId())
                    .withTimeout(30)
                    .exec();
            awaitWorkingLsp();
        }
    }

    @Test
    void theOspfApiAnswersOnLoopbackButNotOnALink() throws Exception {
        String neighbour = sh(FRR.get(1), "ip -4 -brief address show eth0").replaceAll("(?s).* ([\\d.]+)/.*", "$1");
        Wait.eventually(() -> sh(FRR.get(1), "ss -Htn state established sport = :2607 | grep 127.0.0.1"));
        sh(FRR.get(0), "ping -c 1 -w 30 " + neighbour);

        int timedOut = 124;
        assertThat(FRR.get(0)
                        .execInContainer("timeout", "2", "bash", "-c", ": </dev/tcp/" + neighbour + "/2607")
                        .getExitCode())
                .isEqualTo(timedOut);
    }

    private static void awaitWorkingLsp() {
        Wait.eventually(() -> {
            for (GenericContainer<?> container : SOJOURN) {
                JsonNode lsps = Json.parse(sh(container, "sojourn show lsp --json"));
                assertThat(lsps)
                        .hasSize(2)
                        .allMatch(lsp -> lsp.path("state").asText().equals("up")
                                && lsp.at("/rtm/state").asText().equals("active"));
            }
            sh(FRR.get(0), PING);
        });
    }

    private static String image(String target) {
        return new ImageFromDockerfile()
                .withBuildArg("BASE_IMAGE", Shipped.baseImage())
                .withFileFromPath("Dockerfile", Checkout.file("docker/Dockerfile"))
                .withFileFromPath(Shipped.tarball().getFileName().toString(), Shipped.tarball())
                .withTarget(target)
                .get();
    }

    private static Network link(String subnet) {
        Network network = Network.builder()
                .createNetworkCmdModifier(command -> command.withInternal(true)
                        .withIpam(new Ipam().withConfig(new Ipam.Config().withSubnet(subnet))))
                .build();
        MADE.push(network);
        return network;
    }

    private static GenericContainer<?> started(GenericContainer<?> container) {
        MADE.push(container);
        container.start();
        return container;
    }

    private static MountableFile routerFile(int index, String name) {
        return MountableFile.forHostPath(Checkout.file("docker/routers/r" + (index + 1) + "/" + name), 0100644);
    }
}
