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
# guide has the search follow the branches of some packages. `go test -fuzz` would do that for all, and so
# compile Fyne and wazero again.
guide() { echo "-gcflags=$1/...=-d=libfuzzer"; }
status=0
for found in $(grep -ro '^func Fuzz[A-Za-z]*' --include='*_test.go' . | sed 's/:func /:/' | sort); do
	target=${found#*:} folder=$(dirname "$found")
	case " ${*:-$target} " in *" $target "*) ;; *) continue ;; esac
	echo "$target in $folder"
	go test -c "$(guide rouen)" "$(guide github.com/jsummers)" "$(guide gitlab.com/gomidi)" -o "$tests/test" "$folder"
	(cd "$folder" && "$tests/test" -test.run='^$' -test.fuzz="^$target\$" -test.fuzztime="$time" \
		-test.fuzzminimizetime=200x -test.fuzzcachedir="$(go env GOCACHE)/fuzz/rouen") || status=1
done
exit $status
