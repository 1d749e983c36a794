/**
 * Measures a PTP slave's clock error through congested queues: without correction, with RTM, and with ptp4l
 * transparent clocks.
 */
@NullMarked
package dev.sojourn.cli.internal.measure;

import org.jspecify.annotations.NullMarked;
