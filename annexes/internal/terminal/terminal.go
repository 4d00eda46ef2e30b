// Package terminal is the terminal library.
package terminal

import (
	"context"
	_ "embed" // for the module's source

	"rouen/runtime/bind"
)

//go:embed terminal.pas
var source string

// Module is the library.
var Module = bind.Module{Name: "terminal", Aliases: []string{"trmlib"}, Source: source, Open: func(bind.Host) bind.Library { return &library{} }}

type library struct{}

func (*library) Close(context.Context, bool) error { return nil }
