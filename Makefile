# Sharing one set of flags lets the tests reuse what the other targets have compiled.
export GOFLAGS += -trimpath

EXAMPLE ?= examples/hello.scotch

.PHONY: run test build bench-check clang sanitizer go

run: build clang
	bin/scotch run $(EXAMPLE)

test: go sanitizer
	go test ./...

build: go
	go build -o bin/scotch ./cmd/scotch

bench-check: build
	@scripts/require ghc
	go run ./bench/check -scotch bin/scotch

sanitizer: clang

clang sanitizer go:
	@scripts/require $@
