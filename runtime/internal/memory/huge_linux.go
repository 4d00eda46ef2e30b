package memory

import "golang.org/x/sys/unix"

func useHugePages(bytes []byte) {
	_ = unix.Madvise(bytes, unix.MADV_HUGEPAGE) // if it is refused, the pages are small
}
