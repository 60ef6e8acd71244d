#!/usr/bin/env bash
# Builds, lints and tests the npm package and its demo page. It needs Node 20.19 or later.
#
# usage: run.sh [benchmark]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

samples/web/run.sh build --logLevel error
rm -rf build/web/tests
cp -r tests/web build/web/tests
if [[ ${1:-} == benchmark ]]; then
  exec node build/web/tests/benchmark.js
fi

third_party/install.sh browser
cmake --build build --target qam_c qam_recipes qam_playground_puppet qam_slime
cd build/web
PATH=$PWD/node_modules/.bin:$PATH
prettier --check --log-level warn src tests/*.js demo/*.{ts,css,html} eslint.config.js
tsc --project demo
eslint --max-warnings 0 src tests demo/*.ts eslint.config.js
node --test --test-reporter spec tests/*.test.js
