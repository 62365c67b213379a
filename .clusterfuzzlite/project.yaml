language: c++
# The Dockerfile's release, so that the runner has the same glibc.
base_os_version: ubuntu-24-04
