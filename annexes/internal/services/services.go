// Package services is the services library.
package services

import (
	"context"
	_ "embed" // for the module's source

	"rouen/runtime/bind"
)

//go:embed services.pas
var source string

// Module is the library.
var Module = bind.Module{Name: "services", Aliases: []string{"extlib"}, Source: source, Open: func(bind.Host) bind.Library { return &library{} }}

type library struct{}

func (*library) Close(context.Context, bool) error { return nil }
