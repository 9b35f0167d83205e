name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:bookworm # .ci/run installs Debian's packages, as root.
    timeout-minutes: 90
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install --yes git maven openjdk-17-jdk
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The API check builds the released commits.
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
