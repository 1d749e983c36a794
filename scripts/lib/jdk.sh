# shellcheck shell=bash
# Finds JDK 25 or later.

is_recent_jdk() {
  local line
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  while read -r line; do
    [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && return $((BASH_REMATCH[1] < 25))
  done <"$1/release"
  return 1
}

# Exports JAVA_HOME, or says where to get a JDK and fails.
find_jdk() {
  local home
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /opt/java/* /opt/jdk* ~/.sdkman/candidates/java/* ~/.jdks/*; do
    is_recent_jdk "$home" && export JAVA_HOME=$home && return
  done
  home=$(readlink -f "$(command -v javac)") && is_recent_jdk "${home%/bin/javac}" &&
    export JAVA_HOME=${home%/bin/javac} && return
  echo "sojourn: no JDK 25 found. Install openjdk-25-jdk, or Temurin 25 from https://adoptium.net, or set JAVA_HOME." >&2
  return 1
}
