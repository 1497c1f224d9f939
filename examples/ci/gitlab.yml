# Copy to .gitlab-ci.yml. The tool's packages, from "dotnet pack", are kept in tools/packages.
variables:
  TARGET: firmware/i2c/target.toml

default:
  image: mcr.microsoft.com/dotnet/sdk:10.0
  before_script:
    - apt-get update && apt-get install -y gcc g++
    - dotnet tool install i2c-conform --tool-path .tool --source tools/packages

search:
  parallel: 4
  script:
    # The verdict is left to the merge. Only exit code 2, "could not run", fails a shard.
    - >-
      .tool/i2c-conform test "$TARGET" --cases 200000 --shard $CI_NODE_INDEX/$CI_NODE_TOTAL
      --json shards/$CI_NODE_INDEX.json || [ $? != 2 ]
  artifacts:
    paths: [shards]

merge:
  needs: [search]
  script:
    - .tool/i2c-conform merge shards/*.json --out report --html report/index.html --junit report/junit.xml
  artifacts:
    when: always
    paths: [report]
    reports:
      junit: report/junit.xml
