// Package hush silences the log while Fyne's packages initialise. Under a
// locale such as C.UTF-8 they report a harmless error in three lines, which
// would come before the IDE's usage message or its one line about a display.
//
// Go initialises packages in the order of their paths, each after its imports.
// This one therefore precedes text/template, which the noisy one waits for.
package hush

import (
	"io"
	"log"
	"os"
)

func init() { log.SetOutput(io.Discard) }

// End lets the log be heard again.
func End() { log.SetOutput(os.Stderr) }
