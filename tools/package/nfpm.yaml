# The Debian package. dist.sh stages the files and sets the variables.
name: rouen
arch: ${ARCH}
version: ${VERSION}
section: devel
priority: optional
maintainer: The Rouen authors
license: MIT
description: |
  IDE, compiler and runtime for Pascaline and ISO 7185 Pascal
  Rouen is made for learning. Errors are explained in plain words, and programs
  run as machine code with no toolchain to install. It has libraries for
  terminals, graphics, widgets, sound and networks, and marks a class's programs.
depends:
  - ${LINKED}
  # Loaded at run time, where dpkg-shlibdeps cannot see them.
  - libgl1-mesa-dri
  - libxcursor1
  - libxext6
  - libxi6
  - libxinerama1
  - libxrandr2
  - libxrender1
  - libxxf86vm1
recommends:
  - desktop-file-utils
  - hicolor-icon-theme
  - shared-mime-info
suggests:
  - libfluidsynth3
  - timgm6mb-soundfont
contents:
  - src: usr
    dst: /usr
    type: tree
