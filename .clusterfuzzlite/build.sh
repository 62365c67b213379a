#!/usr/bin/env bash
# Builds every libFuzzer target into $OUT, with its seeds and dictionary, for ClusterFuzzLite and OSS-Fuzz.
set -euo pipefail
: "${OUT:?must name the folder for the targets}"
export LIB_FUZZING_ENGINE=${LIB_FUZZING_ENGINE:--fsanitize=fuzzer}

# The images run a copy of this script, from outside the checkout.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
[[ -d $root/fuzz/targets ]] || root=${SRC:-$PWD}/burdiff
[[ -d $root/fuzz/targets ]] || root=$PWD

mkdir -p "$OUT"
out=$(cd "$OUT" && pwd)
if [[ -n ${WORK:-} ]]; then
  build=$WORK/burdiff-build
else
  build=$(mktemp -d)
  trap 'rm -rf "$build"' EXIT
fi

# The system's RE2 is built for libstdc++. With another C++ library, it is compiled from $SRC/re2.
re2=()
if [[ -f ${SRC:-}/re2/re2/re2.h ]]; then
  cmake -S "$SRC/re2" -B "$build/re2" -G Ninja -DCMAKE_BUILD_TYPE=None -DRE2_BUILD_TESTING=OFF
  cmake --build "$build/re2" -j "$(nproc)"
  re2=(-DBURDIFF_RE2_HEADER="$SRC/re2/re2/re2.h" -DBURDIFF_RE2_LIBRARY="$build/re2/libre2.a")
fi

# $WORK may outlive a build, and a cache would keep that build's compilers and flags.
rm -f "$build/CMakeCache.txt"
# The build type None adds no flag to $CFLAGS and $CXXFLAGS.
cmake -S "$root" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None \
  -DBURDIFF_FUZZERS=ON -DBURDIFF_TESTS=OFF -DBURDIFF_INSTALL=OFF "${re2[@]}"
cmake --build "$build" -j "$(nproc)" --target fuzzers

for dictionary in "$root"/fuzz/targets/dictionaries/*.dict; do
  language=$(basename "$dictionary" .dict)
  for target in "${language}_differential" "${language}_parser"; do
    cp "$build/bin/$target" "$out/"
    cp "$dictionary" "$out/$target.dict"
    printf '[libfuzzer]\nmax_len = 4096\n' >"$out/$target.options"
    rm -f "$out/${target}_seed_corpus.zip"
    (cd "$root/corpus/$language" &&
      find . -type f ! -name '*.expect' ! -name '*.md' ! -name '.*' | sort | zip -q "$out/${target}_seed_corpus.zip" -@)
  done
done
