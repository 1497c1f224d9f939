#!/bin/sh
# Installs what the tests need, then builds and runs them. Arguments go to Expecto: try --filter Rules.
set -eu
cd "$(dirname "$0")/.."

tests/install.sh
dotnet build Conformance.sln --verbosity quiet
exec dotnet run --no-build --project tests -- "$@"
