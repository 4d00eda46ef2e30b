// Package network is the network library.
package network

import (
	"context"
	_ "embed" // for the module's source

	"rouen/runtime/bind"
)

//go:embed network.pas
var source string

// Module is the library.
var Module = bind.Module{Name: "network", Aliases: []string{"netlib"}, Source: source, Open: func(bind.Host) bind.Library { return &library{} }}

type library struct{}

func (*library) Close(context.Context, bool) error { return nil }
