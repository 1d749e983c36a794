/** Labels, the label stack (RFC 3032) and the Generic Associated Channel header (RFC 5586). */
@NullMarked
package dev.sojourn.dataplane.mpls;

import org.jspecify.annotations.NullMarked;
