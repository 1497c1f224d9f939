#!/bin/sh
# Formats all C#, F#, C and C++. With --check it changes nothing, and fails if a file is not formatted.
set -eu
cd "$(dirname "$0")/.."

if ! command -v clang-format >/dev/null; then
    echo "This needs clang-format 14. On Debian 12: sudo apt-get install clang-format" >&2
    exit 2
fi
dotnet tool restore >/dev/null

# Runs a command on the project's own files that match some patterns.
on_files() {
    command=$1
    shift
    # shellcheck disable=SC2086
    git ls-files -z --cached --others --exclude-standard -- "$@" | xargs -0 $command
}

if [ "${1:-}" = --check ]; then
    dotnet csharpier check .
    on_files "dotnet fantomas --check" '*.fs'
    on_files "clang-format --dry-run --Werror" '*.c' '*.h' '*.cpp' '*.hpp'
else
    dotnet csharpier format .
    on_files "dotnet fantomas" '*.fs'
    on_files "clang-format -i" '*.c' '*.h' '*.cpp' '*.hpp'
fi
