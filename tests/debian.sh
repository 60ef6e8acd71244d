#!/usr/bin/env bash
# Runs a command in this checkout on a minimal Debian of its own, which is made in build-debianVERSION at the first
# call. There the checkout is read-only, and has a build folder of its own. It needs root or sudo.
#
# usage: debian.sh 12|13 COMMAND...    For example: tests/debian.sh 13 tests/run.sh
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

declare -A suites=([12]=bookworm [13]=trixie)
if (($# < 2)) || [[ -z ${suites[$1]:-} ]]; then
  echo "usage: $0 12|13 COMMAND..." >&2
  exit 2
fi
((EUID == 0)) || exec sudo "$0" "$@"
root=$checkout/build-debian$1
suite=${suites[$1]}
shift

if [[ ! -e $root/complete ]]; then
  "$checkout/third_party/install.sh" debian
  # shellcheck disable=SC2016 # It is apt's field. With no answer, debootstrap takes its own mirror.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 2>/dev/null | sed -n 1p || true)
  rm -rf "$root"
  debootstrap --variant=minbase "$suite" "$root" ${mirror:+"$mirror"} >/dev/null
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/no-sync" # It halves the time to install.
  mkdir -p "$root/src/qam" "$root/src/shared" "$root/src/build"
  touch "$root/complete"
fi

enter() {
  set -e
  mount --rbind /dev "$root/dev"
  mount -t proc proc "$root/proc"
  mount --bind -o ro "$checkout" "$root/src/qam"
  mount --bind "$root/src/build" "$root/src/qam/build"
  [[ ! -d $checkout/../shared ]] || mount --bind -o ro "$checkout/../shared" "$root/src/shared"
  exec chroot "$root" env -i -C /src/qam HOME=/root PATH=/usr/sbin:/usr/bin ${http_proxy:+"http_proxy=$http_proxy"} "$@"
}
mkdir -p "$checkout/build"
export -f enter
export checkout root
# The mounts are in a namespace of their own, so they end with the command however it ends.
exec unshare --mount bash -c 'enter "$@"' enter "$@"
