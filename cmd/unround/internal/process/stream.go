package process

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/unround/unround/oracle"
)

// A Stream keeps a command running, and gives it each instance as a line of JSON. It starts one for each trial that is
// under way at once, and another after any fault that leaves it unclear which line answers which. Close it when done.
type Stream struct {
	Command []string
	Timeout time.Duration

	mu   sync.Mutex
	idle []*child
}

// Solve is an oracle.Solver.
func (s *Stream) Solve(ctx context.Context, in oracle.Instance) (any, error) {
	return s.solve(ctx, in, 0)
}

// Alone returns a Solver whose first trial has a new process. It waits a moment after each answer, so that a stray line is
// blamed on the instance that it follows.
func (s *Stream) Alone() oracle.Solver {
	first := true
	return func(ctx context.Context, in oracle.Instance) (any, error) {
		if !first {
			return s.solve(ctx, in, time.Millisecond)
		}
		first = false
		s.Close()
		return s.solve(ctx, in, 50*time.Millisecond)
	}
}

// Close kills the processes, and all that they have started.
func (s *Stream) Close() {
	for c := s.take(); c != nil; c = s.take() {
		c.stop()
	}
}

func (s *Stream) take() (c *child) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if n := len(s.idle); n > 0 {
		c, s.idle = s.idle[n-1], s.idle[:n-1]
	}
	return c
}

func (s *Stream) solve(ctx context.Context, in oracle.Instance, linger time.Duration) (_ any, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c := s.take()
	if c == nil {
		if c, err = start(s.Command); err != nil {
			return nil, fmt.Errorf("cannot start the solver: %w", err)
		}
		linger = max(linger, 20*time.Millisecond) // most solvers that print a stray line always do
	}
	line, err := c.ask(ctx, Line(in), s.Timeout)
	if err == nil && linger > 0 {
		time.Sleep(linger)
		err = c.stray("after its answer")
	}
	if err != nil {
		c.stop()
		return nil, err
	}
	s.mu.Lock()
	s.idle = append(s.idle, c)
	s.mu.Unlock()
	return answer(line, true)
}

// A child is one run of the command.
type child struct {
	questions chan []byte
	answers   chan []byte // closed at the end of the output
	flooded   bool        // set before that
	said      complaint
	exit      func() error // kills the process if need be, and says how it ended
	ended     chan struct{}
	stop      func()
}

func start(command []string) (*child, error) {
	c := &child{questions: make(chan []byte, 1), answers: make(chan []byte, 1), ended: make(chan struct{})}
	cmd := exec.Command(command[0], command[1:]...)
	output, sink, err := os.Pipe() // unlike StdoutPipe, this can be read to its end after Wait
	if err != nil {
		return nil, err
	}
	defer func() { _ = sink.Close() }()
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = sink, &c.said, pipeDelay
	killAll := inOwnGroup(cmd)
	input, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, errors.Join(err, output.Close())
	}
	var status error
	go func() {
		status = cmd.Wait()
		killAll()
		close(c.ended)
	}()
	c.exit = func() error {
		select {
		case <-c.ended:
		default:
			killAll()
			_ = cmd.Process.Kill() // it may have ended
			<-c.ended
		}
		return status
	}
	c.stop = func() {
		close(c.questions)
		_, _ = c.exit(), output.Close()
		for range c.answers { // the reader must not be left waiting
		}
	}
	go func() {
		for line := range c.questions {
			_, _ = input.Write(line) // a solver that does not read shows by not answering
		}
	}()
	go c.read(output)
	return c, nil
}

func (c *child) read(output *os.File) {
	defer close(c.answers)
	var line []byte
	for lines := bufio.NewReaderSize(output, 1<<16); ; {
		part, err := lines.ReadSlice('\n')
		if line = append(line, part...); len(line) > maxOutput {
			c.flooded = true
			return
		} else if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if line = bytes.TrimSpace(line); len(line) > 0 {
			c.answers <- line
		}
		if line = nil; err != nil {
			return
		}
	}
}

func strayLine(line []byte, when string) *oracle.Failure {
	return &oracle.Failure{
		Fault: oracle.Unreadable, Why: []string{fmt.Sprintf("it prints a stray line %s: %.80q", when, line)},
		Hint: "each answer is one JSON object on one line, and anything else belongs on standard error",
	}
}

// stray reports a line that is waiting though no answer is due.
func (c *child) stray(when string) error {
	select {
	case line, open := <-c.answers:
		if open {
			return strayLine(line, when)
		}
	default:
	}
	return nil
}

func (c *child) ask(ctx context.Context, question []byte, timeout time.Duration) ([]byte, error) {
	if err := c.stray("before it is asked"); err != nil {
		return nil, err
	}
	c.said.take()
	timer := time.NewTimer(timeout)
	defer timer.Stop()
	for questions := c.questions; ; {
		select {
		case questions <- question:
			questions = nil
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-timer.C:
			failure := hang(timeout)
			failure.Hint = "a solver must flush its output after each line, and the time for its first answer includes its start"
			return nil, failure
		case line, open := <-c.answers:
			if !open {
				return nil, c.death()
			}
			if line[0] != '{' && !bytes.HasPrefix(line, []byte("\ufeff{")) || line[len(line)-1] != '}' {
				return nil, strayLine(line, "in place of an answer")
			}
			return line, nil
		}
	}
}

// death says why the output has ended.
func (c *child) death() *oracle.Failure {
	if c.flooded {
		return flood()
	}
	select {
	case <-c.ended:
	case <-time.After(5 * pipeDelay):
		return c.said.crash("it closes its output before it answers")
	}
	return c.said.crash("it dies before it answers: " + cmp.Or(c.exit(), errors.New("exit status 0")).Error())
}
