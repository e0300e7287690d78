package fuzz

// A source deals out small choices from a fuzzer's bytes, and zeros after them.
type source struct{ data []byte }

func (s *source) empty() bool { return len(s.data) == 0 }

// below returns a number from 0 to n−1, for n ≤ 256.
func (s *source) below(n int) int {
	if s.empty() {
		return 0
	}
	choice := int(s.data[0]) % n
	s.data = s.data[1:]
	return choice
}

// maxRows keeps each trial quick.
const maxRows = 12
