# shellcheck shell=bash disable=SC2034
# The Debian packages that each job needs, and how they get installed.

BUILD_PACKAGES=(maven clang gcc libc6-dev libbpf-dev)
RUN_PACKAGES=(libbpf1)
LAB_PACKAGES=(iproute2 linuxptp util-linux)
CHECK_PACKAGES=(shellcheck tshark)
TEST_PACKAGES=(ethtool tcpdump iputils-ping iperf3 frr exabgp tcpreplay user-mode-linux kmod)
CHRONY_LIBRARIES=(libcap2 libedit2 libgnutls30 libnettle8 libseccomp2)

# Prints those of the named packages that are not installed.
missing_packages() {
  local installed package
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
  for package; do
    [[ $package == maven ]] && command -v mvn >/dev/null && continue
    [[ $installed$'\n' == *"installed $package"$'\n'* && $installed != *"not-installed $package"* ]] || echo "$package"
  done
}

# Installs the missing ones as root; otherwise prints the line to run, and fails.
require_packages() {
  local missing
  command -v dpkg-query >/dev/null || return 0
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    echo "sojourn: some packages are missing. Run: sudo apt-get install --no-install-recommends ${missing[*]}" >&2
    return 1
  fi
  echo "sojourn: installing ${missing[*]}" >&2
  quietly install_packages "${missing[@]}"
}

# Unpacks chrony into the given folder. Installing it would replace this host's own time service.
unpack_chrony() (
  [[ -x $1/usr/sbin/chronyd ]] && return
  require_packages "${CHRONY_LIBRARIES[@]}"
  mkdir -p "$1"
  cd "$1" || exit
  apt-get -qq download chrony 2>/dev/null || { quietly apt-get update && quietly apt-get download chrony; }
  dpkg-deb --extract chrony_*.deb .
  rm chrony_*.deb
)

# Debian starts a package's service on installation. The lab starts its own daemons, so the services are held back
# and, where systemd runs, left disabled.
install_packages() (
  local policy=/usr/sbin/policy-rc.d package
  if [[ ! -e $policy ]]; then
    trap 'rm -f /usr/sbin/policy-rc.d' EXIT
    printf '#!/bin/sh\nexit 101\n' >"$policy"
    chmod +x "$policy"
  fi
  export DEBIAN_FRONTEND=noninteractive
  apt-get -o DPkg::Lock::Timeout=300 update || echo "using the package lists at hand"
  apt-get -o DPkg::Lock::Timeout=300 install -y --no-install-recommends --no-remove "$@" || exit
  for package; do
    if [[ -d /run/systemd/system && $package =~ ^(frr|exabgp|iperf3)$ ]]; then
      systemctl disable "$package"
    fi
  done
)

# Runs a command, and shows its output, on standard error, only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  tail -n 60 <<<"$output" >&2
  return 1
}
