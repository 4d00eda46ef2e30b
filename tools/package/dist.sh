#!/bin/sh
# Makes the packages for linux, for windows, or of the command line alone (cli), in dist/.
set -eu
umask 022

version=$(sed -n 's/^Version = "\(.*\)"$/\1/p' FyneApp.toml)
dist=$PWD/dist
stage=$(mktemp -d)
trap 'rm -rf "$stage" cmd/*/*.syso' EXIT
trap 'exit 1' HUP INT TERM
mkdir -p "$dist"

archive() { tar -C "$stage" --owner=0 --group=0 --sort=name -czf "$dist/$1.tar.gz" "$1"; }

# Both packages hold what `make install` does, and so need this system's C library or a later one.
linux() {
	usr=$stage/usr name=rouen-$version-linux-$(go env GOARCH)
	DESTDIR=$stage PREFIX=/usr sh tools/package/install.sh install >/dev/null
	strip "$usr"/lib/rouen/rouen*
	cp -a "$usr" "$stage/$name"
	archive "$name"

	mv "$usr/share/zsh/site-functions" "$usr/share/zsh/vendor-completions"
	mv "$usr/share/doc/rouen/LICENSE" "$usr/share/doc/rouen/copyright"
	ln -s copyright "$usr/share/doc/rouen/LICENSE"
	config=$PWD/tools/package/nfpm.yaml
	(
		cd "$stage"
		mkdir debian DEBIAN && : >debian/control # dpkg-shlibdeps insists on these
		needs=$(dpkg-shlibdeps --warnings=0 -O usr/lib/rouen/rouen-*)
		LINKED=${needs#shlibs:Depends=} VERSION=$version ARCH=$(dpkg --print-architecture) \
			"$NFPM" package --config "$config" --packager deb --target "$dist"
	)
}

windows() {
	mingw=x86_64-w64-mingw32 name=rouen-$version-windows-amd64
	folder=$stage/$name
	go run ./tools/notices -target windows/amd64 -o "$folder/NOTICES.txt" ./cmd/...
	{
		printf '\nrouen-ide.exe also contains the MinGW-w64 runtime:\n\n'
		cat /usr/share/doc/mingw-w64-common/copyright
	} >>"$folder/NOTICES.txt"
	cp LICENSE "$folder/LICENSE.txt"
	cp -R assets/examples "$folder"

	go run ./tools/icon "$stage/rouen.ico"
	sed "s/@version@/$version/; s/@numbers@/$(echo "$version" | tr . ,),0/" tools/package/windows.rc >"$stage/rouen.rc"
	$mingw-windres -I "$stage" -O coff "$stage/rouen.rc" "$stage/resources"
	for command in cmd/*; do cp "$stage/resources" "$command/resources_windows_amd64.syso"; done

	export GOOS=windows GOARCH=amd64
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w' -o "$folder" ./cmd/rouen ./cmd/rouen-window ./cmd/rouen-widgets ./cmd/rouen-audio
	CGO_ENABLED=1 CC=$mingw-gcc go build -trimpath -ldflags '-s -w -H windowsgui' -o "$folder" ./cmd/rouen-ide
	rm -f "$dist/$name.zip"
	(cd "$stage" && zip -qr "$dist/$name.zip" "$name")
}

# alone SYSTEM PROCESSOR NAME packs `rouen` without the other commands.
alone() {
	name=rouen-cli-$version-$3-$2
	go run ./tools/notices -target "$1/$2" -o "$stage/$name/NOTICES.txt" ./cmd/rouen
	cp LICENSE "$stage/$name"
	CGO_ENABLED=0 GOOS=$1 GOARCH=$2 go build -trimpath -ldflags '-s -w' -o "$stage/$name" ./cmd/rouen
	archive "$name"
}

case ${1-} in
linux) linux ;;
windows) windows ;;
cli)
	alone linux arm64 linux
	alone darwin arm64 macos
	alone darwin amd64 macos
	;;
*)
	echo "usage: $0 linux|windows|cli" >&2
	exit 2
	;;
esac
(cd "$dist" && sha256sum rouen* >SHA256SUMS)
