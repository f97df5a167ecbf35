#!/usr/bin/env bash
# Runs a command on the newest platform, Debian 13 with Node 26, in this checkout: scripts/debian-13.sh npm test
# The system is made once, from this machine's apt source, in the user's cache folder. It needs root, and
# micromamba, since Debian has no Node 26 and conda-forge has.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd -P)
(($#)) || { echo "usage: $0 command [arguments]" >&2; exit 2; }
((EUID == 0)) || exec sudo --preserve-env "$0" "$@"

root=${GI_BRIDGE_DEBIAN_13:-${XDG_CACHE_HOME:-$HOME/.cache}/gi-bridge-debian-13}

make_root() {
  command -v micromamba >/dev/null || { echo "$0: install micromamba, which fetches Node from conda-forge" >&2; exit 1; }
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends mmdebstrap debian-archive-keyring
  local mirror
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
  [ -n "$mirror" ] || { echo "$0: apt has no Debian source to make the system from" >&2; exit 1; }
  rm -rf --one-file-system "$root"
  mmdebstrap --variant=apt --include=ca-certificates,git,libatomic1,procps --dpkgopt=force-unsafe-io \
    --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/man/*' trixie "$root" "$mirror"
  # Services must not start, since the system shares this machine's network.
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  cp /etc/hosts "$root/etc/"
  # Java links its manual page there.
  mkdir -p "$root/usr/share/man/man1"
  micromamba create -y -q -p "$root/opt/node" --relocate-prefix /opt/node --override-channels -c conda-forge nodejs=26
  ln -s /opt/node/bin/{node,npm,npx} "$root/usr/local/bin/"
  touch "$root/.complete"
}

mkdir -p "$(dirname "$root")"
(flock 9; [ -e "$root/.complete" ] || make_root) 9>"$root.lock" >&2

# The mounts end with the command. Each platform has its own build/, since C fixtures depend on the system.
mkdir -p "$checkout/build/debian-13"
exec unshare --mount bash -euc '
  root=$1 checkout=$2
  shift 2
  share() {
    if [ -d "$1" ]; then mkdir -p "$root$2"; elif [ ! -e "$root$2" ]; then mkdir -p "$(dirname "$root$2")"; touch "$root$2"; fi
    mount --rbind "$1" "$root$2"
  }
  # Namespaces can be made inside only if the root is a mount point.
  mount --bind "$root" "$root"
  for path in /proc /sys /dev /tmp /etc/resolv.conf /etc/ssl/certs "$checkout" "$HOME/.npm" "$HOME/.npmrc"; do
    [ ! -e "$path" ] || share "$path" "$path"
  done
  share "$checkout/build/debian-13" "$checkout/build"
  [ -d "$root$PWD" ] || cd "$checkout"
  PATH=/usr/local/bin:/usr/sbin:/usr/bin exec /usr/sbin/chroot "$root" env --chdir="$PWD" "$@"
' debian-13 "$root" "$checkout" "$@"
