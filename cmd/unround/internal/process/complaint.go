package process

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unround/unround/oracle"
)

// maxComplaint is how much is kept of the start of standard error, and again of its end.
const maxComplaint = 1 << 16

// A complaint keeps what a solver writes to standard error. A panic's text comes before its stack, and a traceback's after.
type complaint struct {
	mu         sync.Mutex
	head, tail []byte
}

func (c *complaint) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	fits := min(len(p), maxComplaint-len(c.head))
	c.head, c.tail = append(c.head, p[:fits]...), append(c.tail, p[fits:]...)
	if len(c.tail) > 2*maxComplaint {
		c.tail = slices.Delete(c.tail, 0, len(c.tail)-maxComplaint)
	}
	return len(p), nil
}

// take returns the text so far, and forgets it.
func (c *complaint) take() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	text := string(c.head) + string(c.tail)
	c.head, c.tail = c.head[:0], c.tail[:0]
	return strings.TrimSpace(text)
}

func (c *complaint) crash(how string) *oracle.Failure {
	why, text := []string{how}, c.take()
	if cause := exception(text); cause != "" {
		why = append(why, fmt.Sprintf("it says %.300q", cause))
	} else if text != "" {
		why = append(why, fmt.Sprintf("its last message was %.200q", text[strings.LastIndexByte(text, '\n')+1:]))
	}
	return &oracle.Failure{Fault: oracle.Crash, Why: why}
}

// exceptions match how runtimes report one.
var exceptions = []*regexp.Regexp{
	regexp.MustCompile(`(?m)^(panic|fatal error): .*`),                                             // Go
	regexp.MustCompile(`(?m)^thread .* panicked at (.*:\r?\n)?.*`),                                 // Rust
	regexp.MustCompile(`(?m)^Exception in thread .*`),                                              // Java
	regexp.MustCompile(`(?m)^terminate called .*(\r?\n +what\(\).*)?|^.*Assertion .* failed.*`),    // C and C++
	regexp.MustCompile(`(?m)^(Uncaught )?[\w.]*(Error|Exception|Interrupt)( \[\w+\])?(: .*|\r?$)`), // JavaScript and Python
}

// exception returns the words of the last one in some text, without its stack.
func exception(text string) string {
	for _, pattern := range exceptions {
		if found := pattern.FindAllString(text, -1); found != nil {
			return strings.Join(strings.Fields(found[len(found)-1]), " ")
		}
	}
	return ""
}
