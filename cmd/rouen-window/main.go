// Command rouen-window shows one top-level window of a running program. `rouen run` starts it.
package main

import "rouen/annexes/window"

func main() { window.Main() }
