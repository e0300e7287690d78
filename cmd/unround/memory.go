package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/memory"
)

// defaultGigabytes leaves room, within 2 GB, for what is taken between two looks.
const defaultGigabytes = 1.6

func bindMemory(root *cobra.Command) {
	root.PersistentFlags().Float64("max-memory", defaultGigabytes, "refuse work that needs more than `GB` gigabytes")
}

func maxGigabytes(cmd *cobra.Command) float64 {
	gigabytes, _ := cmd.Flags().GetFloat64("max-memory") // every command inherits it
	return gigabytes
}

func memoryLimit(cmd *cobra.Command) int64 { return int64(maxGigabytes(cmd) * 1e9) }

// guardProcess makes every command end the process with a refusal when it needs too much memory, and soon after a signal.
func guardProcess(root *cobra.Command) {
	root.PersistentPreRunE = func(cmd *cobra.Command, args []string) error {
		gigabytes := maxGigabytes(cmd)
		if !(gigabytes >= 0.01 && gigabytes <= 1e6) {
			return usageError(cmd, errors.New("--max-memory must be from 0.01 to 1000000 gigabytes"))
		}
		subject := strings.Join(append(strings.Fields(cmd.CommandPath())[1:], args...), " ")
		refuse := func(process int, need string) {
			abandonOutputs(cmd, process)
			fmt.Fprintf(os.Stderr, "%sunround: %.200s: past the size limit: this needs %s\n", barEraser(), subject, need)
			os.Exit(exitBadInput)
		}
		if end := memory.Supervise(cmd.Context()); end != nil && end.OutOfMemory {
			refuse(end.Process, "more memory than the system allows; see 'ulimit -v' and 'ulimit -d'")
		} else if end != nil {
			os.Exit(end.Status)
		}
		guardInterrupt(cmd)
		memory.Watch(memoryLimit(cmd), func() {
			refuse(os.Getpid(), fmt.Sprintf("more than %g GB of memory; --max-memory raises the limit", gigabytes))
		})
		return nil
	}
}
