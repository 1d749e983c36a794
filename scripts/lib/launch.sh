# shellcheck shell=bash
# Becomes the JVM; the checkout's launcher and the packages' share this. Needs packages.sh.

# An AOT cache fits only the collector and the object headers that it was made with.
SHARED_OPTIONS=(--enable-native-access=ALL-UNNAMED -XX:+UseSerialGC)
DAEMON_HEADERS=-XX:+UseCompactObjectHeaders

# docs/performance.md gives the reasons.
DAEMON_OPTIONS=(
  "$DAEMON_HEADERS" -XX:+ExitOnOutOfMemoryError
  # Short pauses, and a full collection that gives back all that it can.
  -Xms32m -Xmn8m -XX:MarkSweepDeadRatio=0 -XX:-ShrinkHeapInSteps
  # Refreshes range over the whole heap.
  -XX:+UseTransparentHugePages
  # A router is busiest just after it starts, so the optimizing compiler is kept brief,
  -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:LoopOptsCount=5
  # and code is not slowed by profiling until that compiler has time for it.
  -XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0
  # The JDK takes a slice for each system call that keeps errno. Unless it is inlined, each frame sent allocates one.
  -XX:CompileCommand=quiet "-XX:CompileCommand=inline,jdk.internal.foreign.AbstractMemorySegmentImpl::asSlice"
  # The training run is too short to show what is hot.
  -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining
)

# launch LAUNCHER JAVA CLASSPATH AOT_CACHE [ARGUMENT...]
launch() {
  local launcher=$1 java=$2 classpath=$3 cache=$4 command='' previous='' word options extra
  shift 4
  # The command is the first word that is neither an option nor the value of --socket.
  for word; do
    [[ $word != -* && $previous != --socket ]] && command=$word && break
    previous=$word
  done
  if [[ $EUID == 0 && ($command == demo || $command == lab) ]]; then
    require_packages "${RUN_PACKAGES[@]}" "${LAB_PACKAGES[@]}"
  fi

  # The JVM logs to standard output, which belongs to the command. A cache that does not fit is passed over in silence.
  options=(-Xlog:disable "${SHARED_OPTIONS[@]}" -XX:-UsePerfData)
  if [[ $command == daemon ]]; then
    options+=("${DAEMON_OPTIONS[@]}")
    cache=${cache/%.aot/-daemon.aot}
  else
    # Naming the JDK's own provider saves a search of every jar for another.
    options+=(-XX:TieredStopAtLevel=1 -Djava.nio.channels.spi.SelectorProvider=sun.nio.ch.EPollSelectorProvider)
  fi
  [[ ! -e $cache ]] || options+=("-XX:AOTCache=$cache")
  # The JVM decodes arguments and file names by the locale, and cron, systemd and containers give it one that is ASCII.
  export LC_ALL=C.UTF-8
  read -ra extra <<<"${SOJOURN_JAVA_OPTS:-}"
  exec "$java" "${options[@]}" "-Dsojourn.launcher=$launcher" "${extra[@]}" -cp "$classpath" dev.sojourn.cli.Main "$@"
}

# Makes the AOT cache of the commands, and the daemon's beside it, for one runtime and class path:
# train JAVA CLASSPATH AOT_CACHE
train() {
  local daemon_cache=${3/%.aot/-daemon.aot} package=dev.sojourn.cli.internal.packaging
  rm -f "$3" "$daemon_cache"
  quietly "$1" "${SHARED_OPTIONS[@]}" "$DAEMON_HEADERS" -XX:TieredStopAtLevel=1 "-XX:AOTCacheOutput=$daemon_cache" \
    -cp "$2" "$package.DaemonTrainingRun"
  quietly "$1" "${SHARED_OPTIONS[@]}" "-XX:AOTCacheOutput=$3" -cp "$2" "$package.TrainingRun"
}
