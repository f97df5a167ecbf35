#!/usr/bin/env bash
# Runs smoke.js on Debian 13's Node and GLib for arm64, under qemu-user. It needs root, and keeps them in build/arm64/.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$PWD/build/arm64

if [ ! -e "$folder/root/usr/bin/node" ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends mmdebstrap debian-archive-keyring qemu-user-static
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
  mkdir -p "$folder"
  mmdebstrap --variant=extract --arch=arm64 --include=nodejs,gir1.2-glib-2.0 trixie "$folder/root" "$mirror"
  ln -sfn usr/lib "$folder/root/lib"
fi

npm run -s build -- --no-types
mkdir -p "$folder/package"
cp -r dist package.json package-lock.json scripts/smoke.js "$folder/package/"
cd "$folder/package"
npm ci --silent --omit=dev --ignore-scripts --cpu=arm64
GI_TYPELIB_PATH=$folder/root/usr/lib/aarch64-linux-gnu/girepository-1.0 \
  qemu-aarch64-static -L "$folder/root" "$folder/root/usr/bin/node" smoke.js
