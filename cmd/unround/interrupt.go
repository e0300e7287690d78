package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/safefile"
)

const interrupted = "unround: interrupted"

// grace is how long an interrupted command has to end by itself.
const grace = 400 * time.Millisecond

// guardInterrupt ends the process soon after a signal, even if it is waiting on a pipe, a terminal or the disk.
// A hunt is left alone, because it has a solver to stop and a finding to save.
func guardInterrupt(cmd *cobra.Command) {
	if cmd.HasParent() && cmd.Parent().Name() == "hunt" {
		return
	}
	context.AfterFunc(cmd.Context(), func() {
		// A second signal ends the process at once, so the files cannot wait.
		abandonOutputs(cmd, os.Getpid())
		time.Sleep(grace)
		abandonOutputs(cmd, os.Getpid())
		time.AfterFunc(grace/4, func() { os.Exit(exitInterrupted) }) // standard error may be blocked too
		fmt.Fprintln(os.Stderr, barEraser()+interrupted)
		os.Exit(exitInterrupted)
	})
}

// abandonOutputs removes what a process has written of the command's unfinished files.
func abandonOutputs(cmd *cobra.Command, process int) {
	outputs, _ := cmd.Flags().GetStringArray("output") // some commands have none
	for _, path := range outputs {
		safefile.Abandon(path, process)
	}
}
