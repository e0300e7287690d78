//go:build !unix

package process

import "os/exec"

// inOwnGroup does nothing where there are no process groups, so only the command itself is killed.
func inOwnGroup(*exec.Cmd) (killAll func()) { return func() {} }
