/** What the benchmarks of whole daemons share: a generator of LSPs, the lab around it, and gauges for a JVM under test. */
@NullMarked
package dev.sojourn.benchmarks.load;

import org.jspecify.annotations.NullMarked;
