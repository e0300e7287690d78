// Package process runs a solver that is another program, once for each trial or as a stream of trials.
package process

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/unround/unround/oracle"
)

// maxOutput is the longest answer.
const maxOutput = 64 << 20

// pipeDelay is how long a child of the solver may hold its pipes open.
const pipeDelay = 200 * time.Millisecond

// A capped keeps what is written, and calls full when that is too much.
type capped struct {
	text []byte
	full func()
}

func (c *capped) Write(p []byte) (int, error) {
	if c.text = append(c.text, p[:min(len(p), maxOutput-len(c.text))]...); len(c.text) == maxOutput {
		c.full()
	}
	return len(p), nil
}

func flood() *oracle.Failure {
	return &oracle.Failure{Fault: oracle.Unreadable, Why: []string{fmt.Sprintf("it floods its output, with over %d MB for one answer", maxOutput>>20)}}
}

func hang(timeout time.Duration) *oracle.Failure {
	return &oracle.Failure{Fault: oracle.Hang, Why: []string{"no answer within " + timeout.String()}}
}

// thrown returns the crash that an answer reports with the key "error", or nil. Outside a stream, that must be its only key.
func thrown(answer []byte, inStream bool) *oracle.Failure {
	var fields map[string]any
	if bytes.Contains(answer, []byte(`"error"`)) {
		_ = json.Unmarshal(answer, &fields) // the judge says what is wrong with it
	}
	text, isText := fields["error"].(string)
	if thing, isObject := fields["error"].(map[string]any); isObject {
		text, isText = fmt.Sprint(thing), true
	}
	if !isText || len(fields) > 1 && (!inStream || text == "") {
		return nil
	}
	return &oracle.Failure{Fault: oracle.Crash, Why: []string{fmt.Sprintf("it throws %.300q", cmp.Or(exception(text), text))}}
}

func answer(text []byte, inStream bool) (any, error) {
	if crash := thrown(text, inStream); crash != nil {
		return nil, crash
	}
	return json.RawMessage(text), nil
}

// PerTrial returns the Solver that runs a command, with the instance as CSV on its standard input and its box in
// UNROUND_BBOX. The command and all it starts are killed when it ends, or has had its time.
func PerTrial(command []string, timeout time.Duration) oracle.Solver {
	return func(ctx context.Context, in oracle.Instance) (any, error) {
		limited, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		output, said := &capped{full: cancel}, &complaint{}
		cmd := exec.CommandContext(limited, command[0], command[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(CSV(in)), output, said
		cmd.Env, cmd.WaitDelay = append(os.Environ(), "UNROUND_BBOX="+Box(in)), pipeDelay
		killAll := inOwnGroup(cmd)
		if err := cmd.Start(); err != nil {
			return nil, cmp.Or(ctx.Err(), fmt.Errorf("cannot start the solver: %w", err))
		}
		err := cmd.Wait()
		killAll()
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case len(output.text) == maxOutput:
			return nil, flood()
		case err == nil || errors.Is(err, exec.ErrWaitDelay):
			return answer(output.text, false)
		case limited.Err() != nil:
			return nil, hang(timeout)
		}
		return nil, said.crash(err.Error())
	}
}
