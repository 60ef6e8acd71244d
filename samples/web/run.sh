#!/usr/bin/env bash
# Builds the npm package and serves the demo page. Arguments go on to Vite: `build` writes build/web/demo/dist.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

if [[ ! -x build/bin/qam || ! -f build/samples/ranger.qam ]]; then
  third_party/install.sh runtime formats build
  cmake --preset release --log-level=WARNING >/dev/null
  cmake --build build --target qam qam_characters
fi
runtime/web/build.sh

rm -rf build/web/demo
cp -r samples/web build/web/demo
cd build/web/demo
mkdir public
cp ../../samples/ranger.glb public
../../bin/qam bake ../../samples/ranger.qam --no-meshes -o public/ranger.qamb
exec ../node_modules/.bin/vite "$@"
