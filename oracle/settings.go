package oracle

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
)

// settings hands out a kind's flags, and keeps the first fault in them.
type settings struct {
	unread map[string]string
	err    error
}

func (s *settings) fail(name string, err error) {
	if s.err == nil && err != nil {
		s.err = fmt.Errorf("--%s: %w", name, err)
	}
}

// text is empty for a flag that is not given.
func (s *settings) text(name string) string {
	text := s.unread[name]
	delete(s.unread, name)
	return text
}

func (s *settings) isSet(name string) bool {
	text := s.text(name)
	set, err := strconv.ParseBool(text)
	if text != "" && err != nil {
		s.fail(name, errors.New("it takes no value"))
	}
	return set
}

// numbers reads a value whose shape is such as X,Y,R. It returns nil if that is absent or faulty.
func (s *settings) numbers(name, shape string) []exact.Rat { return s.parse(name, s.text(name), shape) }

func (s *settings) parse(name, text, shape string) (numbers []exact.Rat) {
	if text == "" {
		return nil
	}
	if strings.Count(text, ",") != strings.Count(shape, ",") {
		s.fail(name, fmt.Errorf("give it as %s", shape))
		return nil
	}
	for part := range strings.SplitSeq(text, ",") {
		x, err := exact.Parse(strings.TrimSpace(part))
		if s.fail(name, err); err != nil {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func (s *settings) number(name string) *exact.Rat {
	if numbers := s.numbers(name, "one number"); numbers != nil {
		return &numbers[0]
	}
	return nil
}

// positive is 0 for a flag that is not given.
func (s *settings) positive(name string) exact.Rat {
	x := s.number(name)
	if x == nil {
		return exact.Rat{}
	}
	if x.Sign() <= 0 {
		s.fail(name, errors.New("it must be positive"))
	}
	return *x
}

// noLocate refuses the flag that names a further file.
func (s *settings) noLocate() {
	if s.text("locate") != "" {
		s.fail("locate", errors.New("a hunt reads no further files"))
	}
}
