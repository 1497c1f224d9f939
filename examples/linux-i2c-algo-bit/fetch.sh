#!/bin/sh
# Puts the driver from Debian's linux-source-6.1 package at linux/i2c-algo-bit.c. Nothing is installed.
set -eu
cd "$(dirname "$0")"
if [ -s linux/i2c-algo-bit.c ]; then
    exit 0
fi

archive=usr/src/linux-source-6.1.tar.xz
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The archive is read from the installed package if there is one, and otherwise from a download.
if [ -f "/$archive" ]; then
    root=
elif (cd "$work" && apt-get download -qq linux-source-6.1); then
    root=$work
    dpkg-deb --extract "$work"/*.deb "$root"
else
    echo "Could not download linux-source-6.1. On Debian 12, run 'apt-get update' first." >&2
    echo "Elsewhere, copy drivers/i2c/algos/i2c-algo-bit.c from a 6.1 kernel into $PWD/linux." >&2
    exit 1
fi

tar -xJOf "$root/$archive" --occurrence=1 linux-source-6.1/drivers/i2c/algos/i2c-algo-bit.c >"$work/driver.c"
mkdir -p linux
mv "$work/driver.c" linux/i2c-algo-bit.c
