#!/usr/bin/env bash
# Runs smoke.js on conda-forge's GLib, which is newer than any Debian's. micromamba installs it into build/.
set -euo pipefail
cd "$(dirname "$0")/.."

[ -d build/newest-glib/lib ] || micromamba create -y -q -p "$PWD/build/newest-glib" --override-channels -c conda-forge 'libglib>=2.88'
npm run -s build -- --no-types
LD_LIBRARY_PATH=$PWD/build/newest-glib/lib node scripts/smoke.js
