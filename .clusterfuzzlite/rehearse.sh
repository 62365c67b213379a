#!/usr/bin/env bash
# rehearse.sh FOLDER [FLAG...]: runs build.sh without Docker, with a toolchain like the base image's (a recent clang
# and a static libc++), and then tries each target as a runner would. `tools/dev ossfuzz` installs what it needs.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "${1:?usage: rehearse.sh FOLDER [FLAG...]}"
folder=$(cd "$1" && pwd)
shift
version=22
export CC=clang-$version CXX=clang++-$version OUT=$folder/out WORK=$folder/work SRC=$folder/src
libcxx=$folder/libcxx/usr/lib/llvm-$version

# As in the Dockerfile.
[[ -d $SRC/re2 ]] || git clone -q --depth 1 --branch 2023-03-01 https://github.com/google/re2 "$SRC/re2"

# Unpacked, not installed, since apt would remove any other version of libc++.
unpack_libcxx() (
  mkdir -p "$folder/libcxx"
  cd "$folder/libcxx"
  apt-get download -qq "libc++-$version-dev" "libc++abi-$version-dev"
  for package in *.deb; do dpkg-deb -x "$package" .; done
  find . -name '*.so*' -delete
)

# The distribution's libFuzzer uses libstdc++, which clashes with libc++. Like the image's, ours hides a copy of its own.
seal_libfuzzer() {
  ld -r --force-group-allocation -o "$1" \
    --whole-archive "$("$CXX" -print-resource-dir)/lib/linux/libclang_rt.fuzzer-$(uname -m).a" \
    --no-whole-archive "$("$CXX" -print-file-name=libstdc++.a)"
  nm --defined-only --extern-only --format=just-symbols "$1" |
    grep -vE '^(main$|LLVMFuzzer|__sanitizer_|__sancov_)' | sed 's/.*/& sealed_&/' >"$1.names"
  objcopy --redefine-syms="$1.names" "$1"
}

# try TARGET [FLAG...]
try() {
  local target=$1 needed
  shift
  needed=$(ldd "$OUT/$target")
  if grep -vE '(linux-vdso|ld-linux[^/]*|lib(c|m|dl|rt|pthread|resolv|gcc_s))\.so' <<<"$needed" >&2; then
    echo "$target needs the libraries above, which a runner lacks" >&2
    exit 1
  fi
  mkdir "$target"
  unzip -q "$OUT/${target}_seed_corpus.zip" -d "$target"
  if ! env -i "$OUT/$target" -seed=1 -runs=500 -max_len=4096 -timeout=25 "-dict=$OUT/$target.dict" \
    "-artifact_prefix=$folder/" "$@" "$target" >log 2>&1; then
    tail -n 60 log >&2
    exit 1
  fi
  echo "$target: $(grep DONE log)"
}

[[ -e $libcxx/lib/libc++.a ]] || unpack_libcxx
export LIB_FUZZING_ENGINE=$folder/libfuzzer.o
[[ -e $LIB_FUZZING_ENGINE ]] || seal_libfuzzer "$LIB_FUZZING_ENGINE"
export CFLAGS="-O1 -fno-omit-frame-pointer -gline-tables-only -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"
CFLAGS+=" -fsanitize=address -fsanitize-address-use-after-scope -fsanitize=fuzzer-no-link"
export CXXFLAGS="$CFLAGS -stdlib=libc++ -stdlib++-isystem $libcxx/include/c++/v1 -Wno-unused-command-line-argument"
export LDFLAGS=-L$libcxx/lib
rm -rf "$OUT"
"$here/build.sh" >&2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
for dictionary in "$OUT"/*.dict; do
  try "$(basename "$dictionary" .dict)" "$@"
done
