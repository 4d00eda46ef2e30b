package assets

// Version is that of all Rouen's commands. FyneApp.toml gives packages the same one.
const Version = "0.1.0"
