# make run    builds Rouen and opens the IDE on an example
# make build  puts the commands in bin/
# make test   runs all tests
# make bench  measures speed and memory beside Free Pascal; BENCH=-help lists its options
# make fuzz   runs each fuzz target for FUZZTIME; TARGETS names some of them
# make docs   writes the reference pages of the libraries from their comments
# make lint   checks the format of all code, and vets and lints it
#
# Each installs the system packages that it lacks. Fyne takes minutes to compile,
# so every target builds it with the same flags and shares Go's cache.

LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint

.PHONY: run build test bench fuzz docs lint clean rouen rouen-audio rouen-window rouen-widgets rouen-ide build-packages test-packages

run:
	@MAKE='$(MAKE)' sh tools/run.sh

build: rouen rouen-audio rouen-window rouen-widgets rouen-ide

rouen:
	CGO_ENABLED=0 go build -o bin/ ./cmd/rouen

rouen-audio rouen-window rouen-widgets: build-packages
	go build -o bin/ ./cmd/$@

rouen-ide: build-packages
	@test -e bin/rouen-ide || echo 'Building the IDE. The first time, this takes a few minutes.'
	go build -o bin/ ./cmd/rouen-ide

# Some tests build the commands themselves, which the test cache cannot see.
test: test-packages
	go test -count=1 ./...
	go test -count=1 -race -run 'Queue' ./runtime

bench: rouen
	@sh tools/packages.sh bench
	go run ./tools/speed $(BENCH)

FUZZTIME := 5m
fuzz: test-packages
	sh tools/fuzz.sh $(FUZZTIME) $(TARGETS)

docs:
	go test ./cmd/rouen -run TestReferencePages -write

lint: build-packages $(LINT)
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	$(LINT) run

$(LINT):
	GOBIN='$(CURDIR)/$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

build-packages:
	@sh tools/packages.sh build

test-packages:
	@sh tools/packages.sh test

clean:
	rm -rf bin .tools
