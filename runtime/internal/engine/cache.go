package engine

import (
	"sync"

	"github.com/tetratelabs/wazero"
)

// Cache keeps machine code from one run of a program to the next.
type Cache struct {
	once sync.Once
	code wazero.CompilationCache
}

// compiler returns the configuration of a compiler that uses c, which may be nil.
func (c *Cache) compiler() wazero.RuntimeConfig {
	config := wazero.NewRuntimeConfigCompiler()
	if c == nil {
		return config
	}
	c.once.Do(func() { c.code = wazero.NewCompilationCache() })
	return config.WithCompilationCache(c.code)
}
