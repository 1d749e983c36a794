/**
 * A client of the API of FRR's ospfd. {@link dev.sojourn.igp.internal.ospf.OspfClient} owns the sockets; the
 * session behind it does no I/O and reads no clock. It learns the topology from ospfd's database and has ospfd
 * advertise RTM.
 */
@NullMarked
package dev.sojourn.igp.internal.ospf;

import org.jspecify.annotations.NullMarked;
