name: Test and build

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - name: Keep line endings as committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          # One test builds the last release from its commit.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install system packages, and let Chromium's sandbox work
        if: runner.os == 'Linux'
        run: |
          sudo "$(command -v node)" -e "import('./build/system-packages.mjs').then((it) => it.provideSystemPackages(['window', 'test', 'make']))"
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Make the screen large enough for the window
        if: runner.os == 'Windows'
        shell: pwsh
        run: Set-DisplayResolution -Width 1920 -Height 1080 -Force
      - run: npm test

  # It does not wait for the tests, so that one failing test on one system leaves nobody without an app.
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, windows-11-arm, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - name: Keep line endings as committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Make the Debian package
        if: runner.os == 'Linux'
        run: |
          sudo "$(command -v node)" build/setup.mjs window make
          npm run make
      - name: Make the installer, signed and notarised where the secrets are set
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: |
          # electron-builder would take an empty value for a certificate's path.
          if [ -z "$CSC_LINK" ]; then
            unset CSC_LINK
            export CSC_IDENTITY_AUTO_DISCOVERY=false
          fi
          npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: rebatch-${{ matrix.os }}
          if-no-files-found: error
          path: |
            out/make/**/*.deb
            out/make/**/*.zip
            out/installers/*.AppImage
            out/installers/*.dmg
            out/installers/*.exe
      - name: Do a short job in the packaged app and with its command
        env:
          REBATCH_INSTALLERS: out/installers
        run: npx playwright test test/packages/electron-builder.spec.ts --grep 'does a short job'

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: installers
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: artifacts
      - name: Make a draft release with checksums
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          mkdir files
          find artifacts -type f -exec mv -t files {} +
          cd files
          sha256sum -- * > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
