# Checks every module below src/, and fails on an error or an open hole.
# Set the repository variable LACUNA_URL to the git URL of Lacuna.
name: check
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    env:
      AGDA_DIR: ${{ github.workspace }}/.agda
      LACUNA_URL: ${{ vars.LACUNA_URL }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: agda/agda-stdlib
          ref: v2.1
          path: .agda/stdlib
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Install Lacuna
        run: npm install --global --install-links "$LACUNA_URL"
      - name: Register the standard library
        run: echo "$AGDA_DIR/stdlib/standard-library.agda-lib" > "$AGDA_DIR/libraries"
      - name: Check
        run: lacuna src
