# Copy to .github/workflows/i2c.yml. The tool's packages, from "dotnet pack", are kept in tools/packages.
name: I2C conformance
on: [push, pull_request]

env:
  TARGET: firmware/i2c/target.toml

jobs:
  search:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet tool install i2c-conform --tool-path .tool --source tools/packages
      # The verdict is left to the merge. Only exit code 2, "could not run", fails a shard.
      - run: >-
          .tool/i2c-conform test "$TARGET" --cases 200000 --shard ${{ matrix.shard }}/4
          --json shards/${{ matrix.shard }}.json || [ $? != 2 ]
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shards

  merge:
    needs: search
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: shards
      - run: dotnet tool install i2c-conform --tool-path .tool --source tools/packages
      - run: >-
          .tool/i2c-conform merge shards/*.json --out report
          --html report/index.html --markdown "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: i2c-report
          path: report
