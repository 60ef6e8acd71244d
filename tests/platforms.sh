#!/usr/bin/env bash
# Builds and tests qam on other systems, with other compilers and for other processors. The runtime's tests include
# the comparison with determinism/trace.txt on every SIMD target. docs/platforms.md tells what each name covers.
#
# usage: platforms.sh [NAME...]    The names are those below; with none it takes all.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

configure() {
  cmake -S . -B "build-$name" -G Ninja --log-level=WARNING -DQAM_WARNINGS_AS_ERRORS=ON -DQAM_BUILD_FORMATS=OFF \
    -DQAM_BUILD_GL=OFF "$@" >/dev/null
}

# test_runtime GROUP OPTION... takes a group of packages.txt, and options for CMake.
test_runtime() {
  third_party/install.sh runtime "$1"
  configure -DQAM_BUILD_TESTS=ON "${@:2}"
  cmake --build "build-$name"
  ctest --test-dir "build-$name" --output-on-failure --no-tests=error --parallel "$(nproc)"
}

# Debian's Assimp and yaml-cpp are built for libstdc++, so a program could not link this.
compile_formats() {
  third_party/install.sh formats
  configure "$@" -DQAM_BUILD_FORMATS=ON -DQAM_BUILD_TESTS=OFF -DCMAKE_BUILD_TYPE=None
  cmake --build "build-$name" --target qam_formats
}

# The README's first command, and then the suites whose results depend on the system's libraries. Those are
# what it is for, so a light optimisation will do.
test_debian() {
  # shellcheck disable=SC2016 # The inner shell expands it.
  tests/debian.sh "$1" bash -euc '
    third_party/install.sh runtime formats build display test
    cmake --preset test --log-level=WARNING -DQAM_WARNINGS_AS_ERRORS=ON -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" >/dev/null
    samples/run.sh
    cmake --build build --target qam-test-formats qam-test-pose qam-test-cli
    ctest --test-dir build --output-on-failure --no-tests=error --parallel "$(nproc)" -L "^(formats|pose|cli)$"'
}

clang=(-DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19)
toolchains=$PWD/third_party/toolchains

names=(debian12 debian13 libcxx wasm gcc-debug gcc-native clang-release clang-debug arm64 mingw)
(($# > 0)) || set -- "${names[@]}"
for name in "$@"; do
  if [[ " ${names[*]} " != *" $name "* ]]; then
    echo "There is no platform \"$name\". The names are: ${names[*]}" >&2
    exit 2
  fi
done

third_party/install.sh build test
for name in "$@"; do
  echo "== $name"
  case $name in
    debian12 | debian13) test_debian "${name#debian}" ;;
    libcxx)
      test_runtime libcxx --preset libcxx
      name=libcxx-formats compile_formats --preset libcxx
      ;;
    wasm) test_runtime wasm --preset wasm -DQAM_GOOGLETEST_SOURCE=/usr/src/googletest ;;
    gcc-debug) test_runtime build -DCMAKE_BUILD_TYPE=Debug -DBUILD_SHARED_LIBS=ON ;;
    gcc-native) test_runtime build -DCMAKE_CXX_FLAGS=-march=native ;;
    clang-release) test_runtime clang "${clang[@]}" ;;
    clang-debug) test_runtime clang "${clang[@]}" -DCMAKE_BUILD_TYPE=Debug ;;
    arm64) test_runtime arm64 --toolchain "$toolchains/arm64.cmake" ;;
    mingw)
      third_party/install.sh runtime mingw
      configure --toolchain "$toolchains/mingw.cmake" -DQAM_C_SHARED=OFF
      cmake --build "build-$name"
      ;;
  esac
done
