package dev.sojourn.benchmarks;

import dev.sojourn.benchmarks.load.Traffic;
import dev.sojourn.rsvp.codec.DecodeResult;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.RsvpObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;

/** The time and the allocation to decode and to encode the Path and the Resv of an RTM LSP, checksum included. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(1)
@State(Scope.Thread)
public class CodecBenchmark {
    @Param({"Path", "Resv"})
    public String type = "Path";

    private final ByteBuf in = Unpooled.buffer();
    private final ByteBuf out = Unpooled.buffer();
    private RsvpMessage message = Traffic.RTM.path();
    private List<RsvpObject> objects = List.of();

    public static void main(String[] args) throws CommandLineOptionException, RunnerException {
        Jmh.run(CodecBenchmark.class, args);
    }

    @Setup
    public void prepare() {
        message = type.equals("Path") ? Traffic.RTM.path() : Traffic.RTM.resv();
        objects = List.copyOf(message.objects());
        RsvpCodec.encode(message, in);
        if (!decode().orElseThrow().equals(message)) {
            throw new IllegalStateException("the message does not decode to itself");
        }
    }

    @Benchmark
    public DecodeResult decode() {
        return RsvpCodec.decode(in);
    }

    /** With a new message each time, since one keeps its encoding. */
    @Benchmark
    public ByteBuf encode() {
        RsvpCodec.encode(message.withObjects(objects), out.clear());
        return out;
    }
}
