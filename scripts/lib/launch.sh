# shellcheck shell=bash
# Becomes the JVM; the checkout's launcher and the packages' share this. Needs packages.sh.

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
  options=(-Xlog:disable --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -XX:-UsePerfData)
  if [[ $command == daemon ]]; then
    options+=(-Xms32m -XX:+ExitOnOutOfMemoryError)
  else
    # Naming the JDK's own provider saves a search of every jar for another.
    options+=(-XX:TieredStopAtLevel=1 -Djava.nio.channels.spi.SelectorProvider=sun.nio.ch.EPollSelectorProvider)
    [[ ! -e $cache ]] || options+=("-XX:AOTCache=$cache")
  fi
  # The JVM decodes arguments and file names by the locale, and cron, systemd and containers give it one that is ASCII.
  export LC_ALL=C.UTF-8
  read -ra extra <<<"${SOJOURN_JAVA_OPTS:-}"
  exec "$java" "${options[@]}" "-Dsojourn.launcher=$launcher" "${extra[@]}" -cp "$classpath" dev.sojourn.cli.Main "$@"
}

# Makes the AOT cache for one runtime and class path: train JAVA CLASSPATH AOT_CACHE
train() {
  rm -f "$3"
  quietly "$1" --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC "-XX:AOTCacheOutput=$3" -cp "$2" \
    dev.sojourn.cli.internal.packaging.TrainingRun
}
