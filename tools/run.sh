#!/bin/sh
# Builds Rouen and opens the IDE on an example or, without a display, runs one here.
set -eu

if [ "$(uname)" = Linux ] && [ -z "${DISPLAY-}" ]; then
	"${MAKE:-make}" --no-print-directory rouen
	echo 'There is no display for the IDE, so here is an example in the terminal:'
	echo '  bin/rouen run assets/examples/queens.pas'
	exec bin/rouen run assets/examples/queens.pas
fi

"${MAKE:-make}" --no-print-directory build

# The IDE gets copies, which are the user's to change and are never overwritten.
mkdir -p bin/examples
for example in assets/examples/*.pas; do
	[ -e "bin/examples/${example##*/}" ] || cp "$example" bin/examples/
done
exec bin/rouen-ide bin/examples/guess.pas
