#!/usr/bin/env bash
# Installs what is missing. `run` is enough to use the library; `test` adds the lists in scripts/packages/, where a
# package that only one release of Debian has is followed by that release's code name.
set -euo pipefail
cd "$(dirname "$0")/.."

case "${1:-}" in
  run) wanted=(gir1.2-glib-2.0) ;;
  test)
    release=$(. /etc/os-release && echo "${VERSION_CODENAME:-}")
    mapfile -t wanted < <(awk -v release="$release" '/^[^#]/ && (NF == 1 || $2 == release) { print $1 }' scripts/packages/*.txt)
    ;;
  *) echo "usage: $0 run|test" >&2; exit 2 ;;
esac

if command -v dpkg-query >/dev/null; then
  missing=()
  for package in "${wanted[@]}"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  if ((${#missing[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing Debian packages${as_root:+ through sudo}: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi
else
  echo "This is not a Debian system. Make sure that you have its equivalents of: ${wanted[*]}" >&2
fi

if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
  echo 'Installing npm packages'
  npm ci --ignore-scripts --no-audit --no-fund
fi
