package memory

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"regexp"
	"syscall"
)

// roomUnderCap returns how many more bytes "ulimit -v" and "ulimit -d" allow, if either is set.
func roomUnderCap() (room int64, capped bool) {
	var mapped, data, other int64 // in pages
	if text, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(text), &mapped, &other, &other, &other, &other, &data) // zeros will do
	}
	room = math.MaxInt64
	for resource, used := range map[int]int64{syscall.RLIMIT_AS: mapped, syscall.RLIMIT_DATA: data} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			room, capped = min(room, max(int64(limit.Cur)-used*int64(os.Getpagesize()), 0)), true
		}
	}
	return room, capped
}

// handover names the variable that gives a child two descriptors: the true standard error, and
// a pipe that closes when it is to stop.
const handover = "UNROUND_SUPERVISOR"

// runtimeStderr is set in a child. It is kept so that no finalizer closes the descriptor.
var runtimeStderr *os.File

// outOfMemory is how the Go runtime and its C half report a refusal by the system. The collector
// of Go 1.26 does not check that it got the memory for its span queue, and faults on the first write.
var outOfMemory = regexp.MustCompile(`out of memory|cannot allocate memory|pthread_create failed|failed to create new OS thread|fatal error: runtime: cannot map pages` +
	`|(?s)SIGSEGV.* addr=0x0\b.*\nruntime\.\(\*spanQueue\)\.tryDrain\(`)

// Supervise runs the command again as a child, if the system caps its memory; otherwise it returns nil.
//
// Under a cap, one large allocation can end a Go program before any watch could see it. So
// the child's runtime reports to this process, which passes on anything but such an end.
func Supervise(ctx context.Context) *Ending {
	if _, capped := roomUnderCap(); !capped || runtimeStderr != nil {
		return nil
	}
	self, err := os.Executable()
	var pipe [2]int
	if err != nil || syscall.Pipe(pipe[:]) != nil {
		return nil
	}
	syscall.CloseOnExec(pipe[1])
	lifeline := os.NewFile(uintptr(pipe[1]), "lifeline")
	defer lifeline.Close()
	defer syscall.Close(pipe[0])
	// Fresh numbers leave alone any descriptor that the user passes, as /dev/fd/3.
	stderr, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return nil
	}
	defer syscall.Close(stderr)

	var report bytes.Buffer
	child := &exec.Cmd{Path: self, Args: os.Args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: &report}
	// The C library would reserve 64 MB of address space for each thread.
	child.Env = append(os.Environ(), fmt.Sprintf("%s=%d %d", handover, stderr, pipe[0]), "MALLOC_ARENA_MAX=1")
	if child.Start() != nil {
		return nil
	}
	// A signal would reach the child twice when it comes from a terminal.
	defer context.AfterFunc(ctx, func() { _ = lifeline.Close() })()
	failed := child.Wait() != nil
	end := &Ending{child.Process.Pid, child.ProcessState.ExitCode(), failed && outOfMemory.Match(report.Bytes())}
	if status, ok := child.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		end.Status = 128 + int(status.Signal())
	}
	if !end.OutOfMemory {
		_, _ = report.WriteTo(os.Stderr) // there is nowhere else to report to
	}
	return end
}

// Join must come first in main. In a supervised child it restores os.Stderr, and returns a
// context that ends when the supervisor is interrupted or gone.
func Join(ctx context.Context) context.Context {
	var stderr, lifeline int
	if _, err := fmt.Sscan(os.Getenv(handover), &stderr, &lifeline); err != nil {
		return ctx
	}
	_ = os.Unsetenv(handover) // the name is valid
	syscall.CloseOnExec(stderr)
	syscall.CloseOnExec(lifeline)
	runtimeStderr, os.Stderr = os.Stderr, os.NewFile(uintptr(stderr), "/dev/stderr")
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		_, _ = io.Copy(io.Discard, os.NewFile(uintptr(lifeline), "lifeline")) // any end means stop
	}()
	return ctx
}
