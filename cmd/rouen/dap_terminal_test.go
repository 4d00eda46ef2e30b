//go:build unix

package main

import (
	"os/exec"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/xpty"
	"github.com/google/go-dap"
)

const onTerminal = `program p(input, output); uses terminal; var e: evtrec;
begin
  autohold(false); cursor(3, 2); write('ready');
  repeat event(e) until e.etype = etchar;
  write('got', e.echar) {got}
end.`

func TestDebuggerRunsATerminalProgramInATerminal(t *testing.T) {
	t.Parallel()
	d, c := startDebugger(t, onTerminal), &console{T: t}
	d.terminal = func(dap.RunInTerminalRequestArguments) bool { return false }
	d.same(d.try("launch", object{"program": d.file()["path"]}, nil), "the editor cannot open a terminal: none here")
	d.terminal = func(asked dap.RunInTerminalRequestArguments) bool {
		var err error
		c.pty, err = xpty.NewUnixPty(80, 24)
		d.must(err)
		t.Cleanup(func() { _ = c.pty.Close() })
		c.command = exec.CommandContext(t.Context(), asked.Args[0], asked.Args[1:]...)
		c.command.Env, c.command.SysProcAttr = append(c.command.Environ(), "TERM=xterm"), &syscall.SysProcAttr{Setsid: true, Setctty: true}
		d.must(c.pty.Start(c.command))
		return c.pty.Slave().Close() == nil
	}
	d.breakAt("got")
	d.ask("launch", object{"program": d.file()["path"]}, nil)
	d.ask("configurationDone", nil, nil)
	c.expect("ready")
	c.press("k")
	d.stopped()
	d.values("e.etype => etchar\ne.echar => 'k'")
	d.move("next")
	c.expect("gotk")
	d.move("reverseContinue")
	d.move("reverseContinue")
	d.values("e => undefined")
	d.same(d.finish(), 0)
	d.ask("disconnect", nil, nil)
	d.must(c.command.Wait())
}
