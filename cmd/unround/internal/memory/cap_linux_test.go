package memory

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyARefusalOfMemoryIsHiddenFromTheUser(t *testing.T) {
	const fault = "SIGSEGV: segmentation violation\nPC=0x8080662 m=7 sigcode=1 addr=0x0\n\ngoroutine 0 gp=0xc564288 m=7 mp=0xc806008 [idle]:\n"
	for report, refused := range map[string]bool{
		"fatal error: runtime: out of memory\n":                               true,
		fault + "runtime.(*spanQueue).tryDrain(0xc43298c, 0xf7ccf420, 0xd)\n": true,
		fault + "runtime.scanObject(0xc43298c, 0xf7ccf420)\n":                 false,
		"panic: runtime error: invalid memory address or nil pointer dereference\n" +
			"[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x8502559]\n\ngoroutine 1 [running]:\nmain.main()\n": false,
	} {
		assert.Equal(t, refused, outOfMemory.MatchString(report), report)
	}
}
