// Command rouen-audio is the synthesiser, mixer and sound devices of a running program. `rouen`
// starts it, and finds it in its own folder.
package main

import "rouen/annexes/audio"

func main() { audio.Main() }
