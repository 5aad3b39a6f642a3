name: Scotch
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - if: ${{ !vars.SCOTCH_REPOSITORY }}
        run: |
          echo "::error::Set the variables SCOTCH_REPOSITORY and SCOTCH_REF, as README.md describes."
          exit 1
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.SCOTCH_REPOSITORY }}
          ref: ${{ vars.SCOTCH_REF }}
          path: .scotch-compiler # hidden, so that scotch skips it
      - uses: actions/setup-go@v5
        with:
          go-version-file: .scotch-compiler/go.mod
          cache-dependency-path: .scotch-compiler/go.sum
      - run: go install -C .scotch-compiler ./cmd/scotch
      - run: .scotch-compiler/scripts/require clang
      - run: scotch fmt --check
      - run: scotch check --deny-warnings --format github
      - run: scotch test
