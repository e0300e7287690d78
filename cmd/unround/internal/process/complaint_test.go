package process

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestACrashShowsTheExceptionAndNotItsStack(t *testing.T) {
	for text, want := range map[string]string{
		"panic: runtime error: index out of range [3]\n\ngoroutine 1 [running]:\nmain.main()\n\t/x.go:9 +0x1d\nexit status 2": "panic: runtime error: index out of range [3]",
		"Traceback (most recent call last):\n  File \"x.py\", line 1\n    1/0\nZeroDivisionError: division by zero":           "ZeroDivisionError: division by zero",
		"x.js:3\n  throw new TypeError(a);\n  ^\n\nTypeError: a is undefined\n    at f (x.js:3:9)\n\nNode.js v20":             "TypeError: a is undefined",
		"thread 'main' panicked at src/x.rs:2:5:\nno hull\nnote: run with RUST_BACKTRACE=1":                                   "src/x.rs:2:5: no hull",
		"terminate called after throwing an instance of 'std::out_of_range'\n  what():  vector::at":                           "what(): vector::at",
		"panic: early\n" + strings.Repeat("a frame\n", 100_000):                                                               "panic: early",
		strings.Repeat("a warning\n", 100_000) + "KeyError: 3":                                                                "KeyError: 3",
		"first\nlast": `its last message was "last"`,
	} {
		var said complaint
		for line := range strings.Lines(text) {
			_, _ = said.Write([]byte(line))
		}
		require.Contains(t, said.crash("exit status 1").Why[1], want)
	}
}
