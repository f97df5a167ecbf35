#!/usr/bin/env bash
# Runs vitest on each supported version of Node, which it installs into build/. The arguments go to vitest.
set -euo pipefail
cd "$(dirname "$0")/.."

package="node-linux-$(node -p process.arch)"
failed=()
for version in ${NODE_VERSIONS:-20 22 24}; do
  bin="$PWD/build/node/$version/node_modules/$package/bin"
  [ -x "$bin/node" ] || npm install --silent --no-save --prefix "build/node/$version" "$package@$version"
  echo "Node $("$bin/node" --version)"
  PATH="$bin:$PATH" node node_modules/vitest/vitest.mjs run "$@" || failed+=("$version")
done
if [ ${#failed[@]} -gt 0 ]; then
  echo "Failed on Node ${failed[*]}" >&2
  exit 1
fi
