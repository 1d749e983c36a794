# shellcheck shell=bash disable=SC2154,SC2034
# Builds a module of the checkout at $root when its sources are newer than its build.
# shellcheck source=scripts/lib/jdk.sh
source "$root/scripts/lib/jdk.sh"
# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

# Maven writes target/classpath last, so that file dates the build.
is_built() {
  local stamp=$root/$1/target/classpath sources=("$root/pom.xml") module
  for module in dataplane-api dataplane-linux rsvp-core rsvp-rtm igp-adverts speaker cli "$1"; do
    sources+=("$root/$module/pom.xml" "$root/$module/src/main")
  done
  [[ -e $stamp && -z $(find "${sources[@]}" -newer "$stamp" -print -quit 2>/dev/null) ]]
}

ensure_built() {
  local module=$1
  is_built "$module" && return
  require_packages "${BUILD_PACKAGES[@]}" "${RUN_PACKAGES[@]}" || return
  (
    # Several commands may start at once: one builds, and the others wait for it.
    flock 9
    is_built "$module" && exit
    echo "sojourn: building (the first time takes a few minutes)" >&2
    quietly mvn -B -q -f "$root/pom.xml" -pl "$module" -am -DskipTests package
  ) 9<"$root/sojourn"
}

# Sets $classpath to a built module's jar and those that it needs.
read_classpath() {
  local jars=("$root/$1/target/$1"-*.jar) needed
  IFS= read -r needed <"$root/$1/target/classpath" || true
  classpath=${jars[-1]}:$needed
}
