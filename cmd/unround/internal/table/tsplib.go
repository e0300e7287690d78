package table

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var tsplibStart = regexp.MustCompile(`(?im)^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE[ \t]*:)`)

func isTSPLIB(text string) bool { return tsplibStart.MatchString(text[:min(len(text), 1<<13)]) }

// readTSPLIB reads the coordinates of a TSPLIB file. Each node's number is its name.
func (b *builder) readTSPLIB(text string) error {
	s := &scanner{rest: text, separator: spaces}
	dimension, dimensionLine := -1, 0
	for section := ""; section != "NODE_COORD_SECTION" && section != "DISPLAY_DATA_SECTION"; {
		if s.done() {
			return errors.New("this TSPLIB file gives no coordinates")
		}
		key, value, _ := strings.Cut(strings.ToUpper(s.nextLine()), ":")
		switch section, value = strings.TrimSpace(key), strings.TrimSpace(value); {
		case section == "DIMENSION":
			var err error
			if dimension, err = strconv.Atoi(value); err != nil {
				return atLine(s.line, fmt.Errorf("DIMENSION %.40q is not a count", value))
			}
			dimensionLine = s.line
		case section == "EDGE_WEIGHT_TYPE" && strings.HasPrefix(value, "GEO"):
			b.Warn("these are latitudes and longitudes, which are taken as x and y of a flat plane")
		}
	}
	if err := b.setHeader([]string{"id", "x", "y"}); err != nil {
		return err
	}
	for !s.done() {
		cells, line, err := s.record()
		if err != nil {
			return err
		}
		if len(cells) == 0 || isComment(cells[0]) {
			continue
		}
		if word := strings.ToUpper(cells[0]); word == "EOF" || strings.Contains(word, "_SECTION") {
			break
		}
		if err := b.addRow(cells, line); err != nil {
			return err
		}
	}
	if dimension >= 0 && dimension != b.Len() {
		return atLine(dimensionLine, fmt.Errorf("DIMENSION is %d, but the file has %d nodes", dimension, b.Len()))
	}
	return nil
}
