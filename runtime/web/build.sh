#!/usr/bin/env bash
# Installs what is missing, and builds the npm package as build/web/qam-animation-VERSION.tgz.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

third_party/install.sh runtime wasm web
command -v npm >/dev/null || third_party/install.sh npm

cmake --preset web --log-level=WARNING -DQAM_WARNINGS_AS_ERRORS="${QAM_WARNINGS_AS_ERRORS:-OFF}" >/dev/null
cmake --build build/web/module --target qam_web

# npm works on a copy, so that the source tree stays clean.
cmp -s runtime/web/package-lock.json build/web/package-lock.json || rm -rf build/web/node_modules
rm -rf build/web/{src,dist,qam-animation-*.tgz}
cp -r runtime/web/{src,README.md,*.json,*.js} LICENSE build/web
cd build/web
[[ -d node_modules ]] || npm ci --no-audit --no-fund --ignore-scripts --loglevel=error
npx --no tsc
install -m 644 module/bin/qam.wasm dist
echo "build/web/$(npm pack --silent)"
