# Copy this to .github/workflows/benchmarks.yml. OWNER is whoever hosts layerbench, and REF a commit of it.
name: Benchmarks

on:
  pull_request:
  push:
    branches: [main]

permissions: {}

jobs:
  gate:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    permissions: {contents: read, pull-requests: write}
    concurrency: {group: "benchmarks-${{ github.ref }}", cancel-in-progress: true}
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: OWNER/layerbench@REF

  history:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    permissions: {contents: write}
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: OWNER/layerbench@REF
