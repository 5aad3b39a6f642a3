# Sharing one set of flags lets the tests reuse what the other targets have compiled.
export GOFLAGS += -trimpath
export CGO_ENABLED = 0

EXAMPLE ?= examples/hello.scotch
DIST ?= dist

.PHONY: run test test-arm soak mutate build dist bench bench-baseline bench-check bench-lsp clang sanitizer libraries arm go ghc ocamlopt time

run: build clang libraries
	bin/scotch run $(EXAMPLE)

# .ci/run vets the code.
test: go sanitizer libraries
	go test -vet=off -timeout 30m ./...

test-arm: go arm
	go test -tags emulated -run TestOnARM ./testsuite

build: go
	go build -o bin/scotch ./cmd/scotch

dist: go
	@scripts/dist "$(DIST)"

# For example: make bench BENCHFLAGS="-only rbtree,sieve -runs 3"
bench: build libraries ghc ocamlopt time
	go run ./bench/run -scotch bin/scotch -keep bin/bench $(BENCHFLAGS)

# For example: make bench-baseline BASELINE=../release/bin/scotch
bench-baseline: build libraries time
	go run ./bench/run -scotch bin/scotch -baseline "$(or $(BASELINE),$(error BASELINE must name another scotch binary))" $(BENCHFLAGS)

bench-check: build ghc time
	go run ./bench/check -scotch bin/scotch $(BENCHFLAGS)

bench-lsp: build
	go run ./bench/lsp -scotch bin/scotch $(BENCHFLAGS)

# These make sure that a tool is there. All but `go` install a missing one with apt, as root: see docs/install.md.
sanitizer libraries arm: clang

clang sanitizer libraries arm go ghc ocamlopt time:
	@scripts/require $@

# For example: make soak SOAK='-seed 1 -count 200'
soak: go sanitizer libraries
	go run ./testsuite/soak $(SOAK)

mutate: go sanitizer libraries
	go run ./testsuite/mutate $(MUTATE)
