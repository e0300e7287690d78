//go:build !linux

package bulk

func adviseHugePages(_, _ uintptr) {}
