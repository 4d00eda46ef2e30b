package main

// outputIsClosed is false where there is no SIGPIPE: there a closed pipe is a failed write like any other.
func outputIsClosed() bool { return false }
