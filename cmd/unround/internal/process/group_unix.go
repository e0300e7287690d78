//go:build unix

package process

import (
	"os/exec"
	"syscall"
)

// inOwnGroup makes a command lead a process group, and returns a way to kill the group.
func inOwnGroup(cmd *exec.Cmd) (killAll func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) } // it fails if all have ended
}
