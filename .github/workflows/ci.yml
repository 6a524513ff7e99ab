name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test-and-gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        jdk: [17, 25]
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.jdk }}
          cache: maven
      - name: Install LAPACK, LaTeX and the examples' interpreters
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends liblapack3 texlive-latex-base texlive-latex-recommended octave python3-numpy
      - name: Lint and test
        run: mvn -B -ntp ${{ matrix.jdk == 17 && '-Plint -Dlayerbench.leftOut=none' || '' }} verify
      - name: Check the released API
        if: matrix.jdk == 17
        run: .ci/api
      - name: Gate the benchmarks and post the summary
        shell: bash
        env:
          BASE: ${{ github.event.pull_request.base.sha || github.event.before }}
        run: |
          # The first push of a branch, or a forced one, has no base in this clone.
          git cat-file -e "$BASE^{commit}" 2>/dev/null || BASE=
          echo "## Benchmarks on JDK ${{ matrix.jdk }}" >> "$GITHUB_STEP_SUMMARY"
          .ci/gate "$BASE" | tee -a "$GITHUB_STEP_SUMMARY"
