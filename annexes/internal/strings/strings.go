// Package strings is the strings library.
package strings

import (
	"context"
	_ "embed" // for the module's source

	"rouen/runtime/bind"
)

//go:embed strings.pas
var source string

// Module is the library.
var Module = bind.Module{Name: "strings", Aliases: []string{"strlib"}, Source: source, Open: func(bind.Host) bind.Library { return &library{} }}

type library struct{}

func (*library) Close(context.Context, bool) error { return nil }
