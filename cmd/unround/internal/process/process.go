// Package process runs a solver that is another program.
package process

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/unround/unround/oracle"
)

// Limits on what is kept of a solver's output.
const maxOutput, maxComplaint = 64 << 20, 1 << 16

// A capped keeps the start of what is written, and swallows the rest.
type capped struct {
	text  []byte
	limit int
}

func (c *capped) Write(p []byte) (int, error) {
	c.text = append(c.text, p[:min(len(p), c.limit-len(c.text))]...)
	return len(p), nil
}

// PerTrial returns the Solver that runs a command, with the instance as CSV on its standard input.
// The command and all it starts are killed when it ends, or has had its time.
func PerTrial(command []string, timeout time.Duration) oracle.Solver {
	return func(ctx context.Context, in oracle.Instance) (any, error) {
		limited, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		output, complaint := &capped{limit: maxOutput}, &capped{limit: maxComplaint}
		cmd := exec.CommandContext(limited, command[0], command[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(CSV(in)), output, complaint
		cmd.WaitDelay = 200 * time.Millisecond // a child may hold the pipes open
		killAll := inOwnGroup(cmd)
		if err := cmd.Start(); err != nil {
			return nil, cmp.Or(ctx.Err(), fmt.Errorf("cannot start the solver: %w", err))
		}
		err := cmd.Wait()
		killAll()
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err == nil || errors.Is(err, exec.ErrWaitDelay):
			return json.RawMessage(output.text), nil
		case limited.Err() != nil:
			return nil, &oracle.Failure{Fault: oracle.Hang, Why: []string{"no answer within " + timeout.String()}}
		}
		why := []string{err.Error()}
		if lines := strings.Split(strings.TrimSpace(string(complaint.text)), "\n"); lines[0] != "" {
			why = append(why, fmt.Sprintf("its last message was %.200q", lines[len(lines)-1]))
		}
		return nil, &oracle.Failure{Fault: oracle.Crash, Why: why}
	}
}
