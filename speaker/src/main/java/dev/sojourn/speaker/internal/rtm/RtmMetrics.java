package dev.sojourn.speaker.internal.rtm;

import dev.sojourn.rtm.internal.timing.ResidenceBuckets;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.Unit;

/** The residence histogram for Prometheus. It has no label for the LSP, since peers choose those names. */
final class RtmMetrics {
    private RtmMetrics() {}

    static MetricSnapshot of(ResidenceBuckets residences) {
        ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
        for (int i = 0; i < ResidenceBuckets.COUNT; i++) {
            buckets.bucket(ResidenceBuckets.upperBoundNs(i) / 1e9, residences.count(i));
        }
        return HistogramSnapshot.builder()
                .name("sojourn_rtm_residence_seconds")
                .help("Time that timing packets spent in this node")
                .unit(Unit.SECONDS)
                .dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .classicHistogramBuckets(buckets.build())
                        .sum(Unit.nanosToSeconds(residences.sumNs()))
                        .build())
                .build();
    }
}
