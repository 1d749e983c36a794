package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.SessionAttribute.Affinities;

/**
 * What a Path asks of the links that it crosses.
 *
 * @param shared whether it asks for the SE style
 */
record Demand(long bitsPerSecond, int setupPriority, int holdPriority, Affinities affinities, boolean shared) {

    /** A Path without SESSION_ATTRIBUTE neither pre-empts nor is pre-empted. */
    private static final SessionAttribute DEFAULTS =
            new SessionAttribute(LspDefinition.DEFAULT_SETUP_PRIORITY, LspDefinition.DEFAULT_HOLD_PRIORITY, 0, "");

    static Demand of(PathMessage path) {
        SessionAttribute attribute = path.sessionAttribute().orElse(DEFAULTS);
        return new Demand(
                path.tspec().bandwidth().bitsPerSecond(),
                attribute.setupPriority(),
                attribute.holdingPriority(),
                attribute.affinities().orElse(LspDefinition.NO_AFFINITIES),
                attribute.has(SessionAttribute.SE_STYLE_DESIRED));
    }
}
