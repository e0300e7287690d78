package bulk

import "syscall"

// adviseHugePages widens the range to whole large pages, or its two ends would fall to small ones.
// The advice changes no contents, so it is harmless to whatever shares those pages.
func adviseHugePages(start, size uintptr) {
	from, to := start&^(hugePage-1), (start+size+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from, to-from, syscall.MADV_HUGEPAGE) // a refusal only costs speed
}
