package main

import (
	"os"
	"path/filepath"

	"rouen/runtime"
)

// codeCache returns the user's cache of machine code, or nil. A program in a sandbox gets none,
// so that nothing of it outlasts the run.
func codeCache(sandbox bool) *runtime.Cache {
	folder := os.Getenv("ROUEN_CACHE")
	if folder == "off" || sandbox {
		return nil
	}
	if folder == "" {
		caches, err := os.UserCacheDir()
		if err != nil {
			return nil
		}
		folder = filepath.Join(caches, "rouen", "code")
	}
	return &runtime.Cache{Folder: folder}
}
