#!/bin/sh
# Installs what the tests and the format check need beyond the .NET SDK. If it cannot, it names what is missing.
set -eu
cd "$(dirname "$0")/.."

# Each is a program, and the Debian package that has it.
needs="cc:gcc g++:g++ addr2line:binutils clang-format:clang-format sigrok-cli:sigrok-cli vcd2fst:gtkwave xz:xz-utils
    /usr/bin/time:time verilator:verilator ghdl:ghdl 64tass:64tass sim65:cc65 python3:python3 chromium:chromium
    parallel:parallel git:git"

missing=
for need in $needs; do
    command -v "${need%:*}" >/dev/null || missing="$missing ${need#*:}"
done

if [ -n "$missing" ] || [ ! -s examples/linux-i2c-algo-bit/linux/i2c-algo-bit.c ]; then
    if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
        apt-get update -qq
        # shellcheck disable=SC2086
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends libc6-dev $missing >/dev/null
    elif [ -n "$missing" ]; then
        echo "The tests need these packages. On Debian: sudo apt-get install$missing" >&2
        exit 2
    fi
fi

examples/linux-i2c-algo-bit/fetch.sh
