package safefile

import (
	"io/fs"
	"os"
)

// copyOwner has nothing to do where a file inherits access from its folder.
func copyOwner(*os.File, fs.FileInfo) {}
