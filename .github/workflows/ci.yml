name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 75
    strategy:
      fail-fast: false
      matrix:
        jdk: [17, 25]
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.jdk }}
          cache: maven
      - name: Install the tools
        run: .ci/install >> "$GITHUB_PATH"
      - name: Lint the scripts
        if: matrix.jdk == 17
        run: .ci/lint
      - name: Lint and test
        run: mvn -B -ntp -Dlayerbench.requireTools=true ${{ matrix.jdk == 17 && '-Plint -Dlayerbench.leftOut=none' || '' }} verify
      - name: Check the released API
        if: matrix.jdk == 17
        run: .ci/api

  gate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pull-requests: write
    strategy:
      fail-fast: false
      matrix:
        jdk: [17, 25]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.jdk }}
          cache: maven
      - uses: ./
        with:
          name: Benchmarks on JDK ${{ matrix.jdk }}
      - uses: ./
        with:
          name: Two dimensions on JDK ${{ matrix.jdk }}
          args: PlaneBenchmark --param n=512 --param eps=1e-8 --param solver=VECTOR

  history:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write
    strategy:
      fail-fast: false
      matrix:
        jdk: [17, 25]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.jdk }}
          cache: maven
      - uses: ./
        with:
          name: Benchmarks on JDK ${{ matrix.jdk }}
