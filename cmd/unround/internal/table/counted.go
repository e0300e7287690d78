package table

import (
	"fmt"
	"strconv"
	"strings"
)

// Qhull and Triangle start a file of points with how many there are.

// nextWords returns the next line that has any words before a #, and its number.
func nextWords(s *scanner) (words []string, line int) {
	for len(words) == 0 && !s.done() {
		text, _, _ := strings.Cut(s.nextLine(), "#")
		if len(text) > MaxLineBytes {
			return []string{"…" + errLongLine.Error()}, s.line // which is no number
		}
		words = strings.Fields(text)
	}
	return words, s.line
}

// counts returns the whole numbers that some words start with.
func counts(words []string) (numbers []int) {
	for _, word := range words {
		n, err := strconv.Atoi(word)
		if err != nil || n < 0 {
			break
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// qhullHead reads the dimension, which a comment may follow, and the count.
func qhullHead(s *scanner) (dimension, count int, ok bool) {
	first, _ := nextWords(s)
	second, _ := nextWords(s)
	d, n := counts(first), counts(second)
	if len(d) != 1 || len(second) != 1 || len(n) != 1 || d[0] < 2 || d[0] > 3 {
		return 0, 0, false
	}
	row, _ := nextWords(new(*s))
	return d[0], n[0], len(row) == d[0] && isNumber(row[0]) && isNumber(row[1])
}

func isQhull(text string) bool {
	_, _, ok := qhullHead(&scanner{rest: text})
	return ok
}

func (b *builder) readQhull(text string) error {
	s := &scanner{rest: text}
	dimension, count, _ := qhullHead(s)
	return b.readCounted(s, []string{"x", "y", "z"}[:dimension], count)
}

// nodeHead reads the count, the dimension, and the numbers of attributes and markers.
func nodeHead(s *scanner) (headings []string, count int) {
	words, _ := nextWords(s)
	n := append(counts(words), 0, 0)
	if len(n) != len(words)+2 || len(words) < 2 || len(words) > 4 || n[1] < 2 || n[1] > 3 || n[2] > maxJSONKeys || n[3] > 1 {
		return nil, 0
	}
	headings = []string{"id", "x", "y", "z"}[:1+n[1]]
	for i := range n[2] {
		headings = append(headings, fmt.Sprint("attribute", i+1))
	}
	return append(headings, []string{"marker"}[:n[3]]...), n[0]
}

// isNodeFile goes by the name, or else by rows that are numbered and as wide and as many as the first line says.
func (b *builder) isNodeFile(text string) bool {
	s := &scanner{rest: text}
	headings, count := nodeHead(s)
	if headings == nil || strings.HasSuffix(strings.ToLower(b.Source), ".node") {
		return headings != nil
	}
	first := -1
	for row := 0; ; row++ {
		words, _ := nextWords(s)
		n := counts(words[:min(len(words), 1)])
		if len(words) != len(headings) || n == nil {
			return len(words) == 0 && row == count && count > 2
		}
		if row == 0 {
			first = n[0]
		}
		if first > 1 || n[0] != first+row {
			return false
		}
	}
}

func (b *builder) readNodeFile(text string) error {
	s := &scanner{rest: text}
	headings, count := nodeHead(s)
	if !strings.HasSuffix(strings.ToLower(b.Source), ".node") {
		b.Warn("line %d is taken as the head of a Triangle .node file, so the columns are read as %s", s.line, strings.Join(headings, ", "))
	}
	return b.readCounted(s, headings, count)
}

func (b *builder) readCounted(s *scanner, headings []string, count int) error {
	head := s.line
	if err := b.setHeader(headings); err != nil {
		return atLine(head, err)
	}
	b.opts.Decimal = '.'
	for words, line := nextWords(s); len(words) > 0; words, line = nextWords(s) {
		if err := b.addRecord(words, line); err != nil {
			return err
		}
	}
	if count != b.Len() {
		return atLine(head, fmt.Errorf("the count is %d, but the file has %d points", count, b.Len()))
	}
	return nil
}
