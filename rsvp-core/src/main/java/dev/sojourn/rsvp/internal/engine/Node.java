package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.route.Interfaces;
import dev.sojourn.rsvp.internal.engine.route.NextHopSelector;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Extension;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** The parts of one engine, which all reach each other through it, and the order in which their work is done. */
final class Node {
    final Environment environment;
    final EngineOutput output;
    final Counters<EngineCounter> counters = new Counters<>(EngineCounter.class);
    final List<LspListener> listeners = new ArrayList<>();
    final LspTable table = new LspTable();
    final FormerHops formerHops = new FormerHops();
    final Interfaces interfaces;
    final NextHopSelector selector;
    final Extensions extensions;
    final Labels labels;
    final RefreshInterval refreshInterval;
    final Admission admission = new Admission(this);
    final Messenger messenger = new Messenger(this);
    final PathReceiver paths = new PathReceiver(this);
    final PathSender pathSender = new PathSender(this);
    final ResvReceiver resvs = new ResvReceiver(this);
    final ResvSender resvSender = new ResvSender(this);
    final ErrorRelay errors = new ErrorRelay(this);
    final Teardown teardown = new Teardown(this);
    final SoftState softState = new SoftState(this);
    final Ingress ingress = new Ingress(this);
    final Pairs pairs = new Pairs(this);
    final LinkEvents linkEvents = new LinkEvents(this);
    final GracefulRestart restart = new GracefulRestart(this);
    EngineSettings settings;
    PathComputer pathComputer = PathComputer.NONE;

    private final Deque<Runnable> steps = new ArrayDeque<>();
    private final Deque<Lsp> unpublished = new ArrayDeque<>();
    private boolean running;

    Node(EngineSettings settings, Environment environment, EngineOutput output, List<Extension> extensions) {
        this.settings = settings;
        this.environment = environment;
        this.output = output;
        this.extensions = new Extensions(extensions);
        interfaces = new Interfaces(settings.routerId(), environment.network());
        selector = new NextHopSelector(interfaces, environment.network(), this::sameRouter);
        labels = new Labels(this, settings.labels());
        refreshInterval = new RefreshInterval(this, settings.refreshInterval());
    }

    private boolean sameRouter(IpAddress one, IpAddress other) {
        return pathComputer.sameRouter(one, other);
    }

    long now() {
        return environment.clockNs().getAsLong();
    }

    TimerQueue timers() {
        return environment.timers();
    }

    /** A timer whose action is a step. */
    TimerQueue.Timer timer(Runnable step) {
        return TimerQueue.Timer.of(() -> run(step));
    }

    void count(EngineCounter counter) {
        counters.increment(counter);
    }

    /**
     * Runs a step now or, from within another, after it. No step ever sees another half done, whether it comes from a
     * listener or from a forwarder that completes at once. Listeners hear of changes between steps.
     */
    void run(Runnable step) {
        run(step, Runnable::run);
    }

    /** The same for a step that captures nothing, and so costs no allocation. */
    <T> void run(T subject, Consumer<T> step) {
        if (running) {
            steps.add(() -> step.accept(subject));
            return;
        }
        running = true;
        try {
            // A step that threw may have left others behind.
            finishSteps();
            step.accept(subject);
            finishSteps();
        } finally {
            running = false;
        }
    }

    private void finishSteps() {
        while (!unpublished.isEmpty() || !steps.isEmpty()) {
            if (unpublished.isEmpty()) {
                steps.remove().run();
            } else {
                publish(unpublished.remove());
            }
        }
    }

    void changed(Lsp lsp) {
        lsp.packed = false;
        if (!lsp.dirty) {
            lsp.dirty = true;
            unpublished.add(lsp);
        }
    }

    private boolean isWanted(boolean plain) {
        for (LspListener listener : listeners) {
            if (!plain || listener.wantsPlainLsps()) {
                return true;
            }
        }
        return false;
    }

    private void publish(Lsp lsp) {
        lsp.dirty = false;
        boolean isOrWasUp = lsp.forwarding || lsp.counted == LspState.UP;
        boolean plain = lsp.role != Role.INGRESS && !(isOrWasUp && lsp.extensionStates != null);
        table.recount(lsp);
        if (!isWanted(plain)) {
            return;
        }
        LspView view = Views.of(lsp);
        for (LspListener listener : listeners) {
            if (lsp.removed) {
                listener.removed(view);
            } else {
                listener.changed(view);
            }
        }
    }
}
