#!/bin/sh
# Usage: tools/fuzz.sh TIME [TARGET...]
# Runs each fuzz target, or those named, for a time such as 5m. Go saves an input that fails in the
# package's testdata/fuzz, where it is a test from then on.
set -eu
cd "$(dirname "$0")/.."
time=$1
shift
tests=$(mktemp -d)
trap 'rm -rf "$tests"' EXIT
status=0
for found in $(grep -ro '^func Fuzz[A-Za-z]*' --include='*_test.go' . | sed 's/:func /:/' | sort); do
	target=${found#*:} folder=$(dirname "$found")
	case " ${*:-$target} " in *" $target "*) ;; *) continue ;; esac
	echo "$target in $folder"
	# `go test -fuzz` would also instrument Fyne and wazero, which takes minutes and guides nothing.
	go test -c -gcflags='rouen/...=-d=libfuzzer' -o "$tests/test" "$folder"
	(cd "$folder" && "$tests/test" -test.run='^$' -test.fuzz="^$target\$" -test.fuzztime="$time" \
		-test.fuzzminimizetime=200x -test.fuzzcachedir="$(go env GOCACHE)/fuzz/rouen") || status=1
done
exit $status
