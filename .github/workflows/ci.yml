name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - {name: Tests and checks, command: .ci/run}
          - {name: LocalStack, command: mvn --batch-mode -Dquick -Plocalstack verify}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - uses: actions/setup-node@v4
        with: {node-version: 20}
      - run: ${{ matrix.command }}
