/** The Linux data plane. {@link dev.sojourn.linux.internal.LinuxDataplane} opens all of it. */
@NullMarked
package dev.sojourn.linux.internal;

import org.jspecify.annotations.NullMarked;
