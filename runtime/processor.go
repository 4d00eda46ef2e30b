package runtime

import (
	"runtime"

	"golang.org/x/sys/cpu"

	"rouen/runtime/internal/engine"
)

// checkProcessor refuses one for which wazero's code is not meant. Asked for its compiler by name,
// wazero does not look, and the first `round` would end the process with an illegal instruction.
func checkProcessor() error {
	if runtime.GOARCH != "amd64" || cpu.X86.HasSSE41 {
		return nil
	}
	return &Failure{
		Exception: engine.AbortedName,
		report:    "rouen: programs need a processor with SSE4.1; in a virtual machine, choose the host's type of processor, or x86-64-v2",
	}
}
