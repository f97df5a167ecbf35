#!/usr/bin/env bash
# Runs vitest on each supported version of Node, which micromamba installs into build/.
# The arguments go to vitest.
set -euo pipefail
cd "$(dirname "$0")/.."

failed=()
for version in ${NODE_VERSIONS:-20 22 24}; do
  bin="$PWD/build/node/$version/bin"
  [ -x "$bin/node" ] || micromamba create -y -q -p "${bin%/bin}" --override-channels -c conda-forge "nodejs=$version"
  echo "Node $("$bin/node" --version)"
  PATH="$bin:$PATH" node node_modules/vitest/vitest.mjs run "$@" || failed+=("$version")
done
if [ ${#failed[@]} -gt 0 ]; then
  echo "Failed on Node ${failed[*]}" >&2
  exit 1
fi
