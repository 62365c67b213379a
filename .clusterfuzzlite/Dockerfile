# The default image, Ubuntu 20.04, has no CLI11, and its fmt is too old.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04

# The C++ libraries are used as headers only, so they suit the image's libc++. The C ones are linked statically.
RUN apt-get update && apt-get install -y --no-install-recommends \
    ninja-build zip libfmt-dev libcli11-dev libtomlplusplus-dev libbenchmark-dev nlohmann-json3-dev libtcc-dev libgmp-dev libunistring-dev \
    libboost-math-dev
# RE2 is not, so build.sh compiles it. This is its last release that needs no Abseil.
RUN git clone --depth 1 --branch 2023-03-01 https://github.com/google/re2 $SRC/re2

COPY . $SRC/burdiff
WORKDIR $SRC/burdiff
COPY .clusterfuzzlite/build.sh $SRC/
