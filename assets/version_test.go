package assets

import (
	"testing"

	"github.com/BurntSushi/toml"
)

func TestPackagesHaveTheVersionOfTheCommands(t *testing.T) {
	var app struct{ Details struct{ Version string } }
	if _, err := toml.DecodeFile("../FyneApp.toml", &app); err != nil || app.Details.Version != Version {
		t.Errorf("FyneApp.toml has the version %q, and the commands %q (%v)", app.Details.Version, Version, err)
	}
}
