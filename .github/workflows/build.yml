name: Test and build

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - name: Keep line endings as committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install system packages, and let Chromium's sandbox work
        if: runner.os == 'Linux'
        run: |
          npm ci
          sudo "$(command -v node)" build/setup.mjs window test make
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test
      - run: npm run make
        if: runner.os == 'Linux'
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: rebatch-${{ runner.os }}
          if-no-files-found: error
          path: |
            out/make/**/*.deb
            out/make/**/*.zip
            out/installers/*.AppImage
            out/installers/*.dmg
            out/installers/*.exe
