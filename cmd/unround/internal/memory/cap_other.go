//go:build !linux

package memory

import "context"

func roomUnderCap() (room int64, capped bool) { return 0, false }

// Supervise returns nil: caps are looked for only on Linux.
func Supervise(context.Context) *Ending { return nil }

// Join returns its context.
func Join(ctx context.Context) context.Context { return ctx }
