// Command rouen-widgets draws the widgets, menus and dialogs of a running program. `rouen run` starts it.
package main

import "rouen/annexes/toolkit"

func main() { toolkit.Main() }
