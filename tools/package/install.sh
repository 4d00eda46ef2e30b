#!/bin/sh
# Installs what `make build` has made under $DESTDIR$PREFIX, or removes it.
set -eu
umask 022

prefix=${PREFIX-/usr/local}
case $prefix in
\~ | \~/*) prefix=$HOME${prefix#?} ;; # not every shell expands it after PREFIX=
/* | '') ;;
*) prefix=$PWD/$prefix ;;
esac
root=${DESTDIR-}${prefix%/}

bash=share/bash-completion/completions/rouen
zsh=share/zsh/site-functions/_rouen
fish=share/fish/vendor_completions.d/rouen.fish
entry=share/applications/rouen.ide.desktop
icon=share/icons/hicolor/256x256/apps/rouen.ide.png

# put MODE FOLDER FILE... copies files into a folder of the installation.
put() {
	mode=$1 folder=$root/$2
	shift 2
	mkdir -p "$folder"
	install -m "$mode" "$@" "$folder"
}

# write PATH saves standard input as a file of the installation.
write() {
	mkdir -p "$root/${1%/*}"
	cat >"$root/$1"
}

# A desktop's PATH has the system's folders, but may lack any other. A path in Exec is escaped
# for the command line, then for the file, and here once more for sed.
desktop_entry() {
	case ${prefix%/} in
	/usr | /usr/local) cat tools/package/rouen.ide.desktop ;;
	*)
		path=$(printf %s "${prefix%/}" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g; s/[\\&|]/\\&/g')
		sed "s|^Exec=rouen-ide|Exec=\"$path/bin/rouen-ide\"|" tools/package/rouen.ide.desktop
		;;
	esac
}

add() {
	# The commands find each other side by side, and only two of them are for people to start.
	put 755 lib/rouen bin/rouen bin/rouen-ide bin/rouen-window bin/rouen-widgets bin/rouen-audio
	put 644 lib/rouen bin/NOTICES.txt
	mkdir -p "$root/bin"
	ln -sf ../lib/rouen/rouen ../lib/rouen/rouen-ide "$root/bin"

	put 644 share/doc/rouen LICENSE README.md
	ln -sf ../../../lib/rouen/NOTICES.txt "$root/share/doc/rouen"
	find docs -name '*.md' -o -name '*.png' | while read -r page; do put 644 "share/doc/rouen/${page%/*}" "$page"; done
	(cd assets && find examples -type f) | while read -r file; do put 644 "share/rouen/${file%/*}" "assets/$file"; done

	bin/rouen completion bash | write $bash
	bin/rouen completion zsh | write $zsh
	bin/rouen completion fish | write $fish
	desktop_entry | write $entry
	write $icon <assets/icon.png
}

remove() {
	for path in bin/rouen bin/rouen-ide lib/rouen share/rouen share/doc/rouen $bash $zsh $fish $entry $icon; do
		rm -rf "${root:-/.}/$path"
	done
}

# A package manager refreshes these for what is staged in DESTDIR.
refresh_desktop() {
	[ -z "${DESTDIR-}" ] && [ -d "$root/${entry%/*}" ] || return 0
	if command -v update-desktop-database >/dev/null; then update-desktop-database -q "$root/${entry%/*}" || true; fi
	touch -c "$root/share/icons/hicolor"
}

nearest=$root
until [ -e "${nearest:-/}" ]; do nearest=$(dirname "$nearest"); done
if [ ! -w "${nearest:-/}" ]; then
	echo "You may not write in ${nearest:-/}. Run \`sudo make $1\`, or choose a folder of your own with PREFIX=~/.local." >&2
	exit 1
fi

case $1 in
install)
	remove # an earlier version may have had other files
	add
	refresh_desktop
	echo "Rouen is installed: $root/bin/rouen and rouen-ide."
	;;
uninstall)
	remove
	refresh_desktop
	;;
esac
