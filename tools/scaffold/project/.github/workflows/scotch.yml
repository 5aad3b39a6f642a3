name: Scotch
on: [push, pull_request]
permissions:
  contents: read
env: # where the compiler comes from; repository variables would be empty for a pull request from a fork
  SCOTCH_REPOSITORY: OWNER/NAME
  SCOTCH_REF: main # better a commit or a tag
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - if: ${{ env.SCOTCH_REPOSITORY == 'OWNER/NAME' }}
        run: |
          echo "::error::Set SCOTCH_REPOSITORY and SCOTCH_REF at the top of .github/workflows/scotch.yml."
          exit 1
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ env.SCOTCH_REPOSITORY }}
          ref: ${{ env.SCOTCH_REF }}
          path: .scotch-compiler # hidden, so that scotch skips it
      - uses: actions/setup-go@v5
        with:
          go-version-file: .scotch-compiler/go.mod
          cache-dependency-path: .scotch-compiler/go.sum
      - run: go install -C .scotch-compiler ./cmd/scotch
      - run: .scotch-compiler/scripts/require clang
      - run: .scotch-compiler/scripts/require libraries
      - run: scotch fmt --check
      - run: scotch check --deny-warnings --format github
      - run: scotch test
