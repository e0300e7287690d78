package table

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
)

var tsplibStart = regexp.MustCompile(`(?im)^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE[ \t]*:)`)

func isTSPLIB(text string) bool { return tsplibStart.MatchString(text[:min(len(text), 1<<13)]) }

// readTSPLIB reads the coordinates of a TSPLIB file. Each node's number is its name.
func (b *builder) readTSPLIB(text string) error {
	s := &scanner{rest: text, separator: spaces}
	dimension, dimensionLine, headings, inMinutes := -1, 0, []string{"id", "x", "y"}, false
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
			if inMinutes, b.Geographic = value == "GEO", true; b.schema.Has("lat") {
				headings = []string{"id", "lat", "lon"}
			}
		}
	}
	if err := b.setHeader(headings); err != nil {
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
		for i := 1; inMinutes && i < len(cells); i++ {
			cells[i] = fromMinutes(cells[i])
		}
		if err := b.addRecord(cells, line); err != nil {
			return err
		}
	}
	if dimension >= 0 && dimension != b.Len() {
		return atLine(dimensionLine, fmt.Errorf("DIMENSION is %d, but the file has %d nodes", dimension, b.Len()))
	}
	return nil
}

// fromMinutes rewrites DDD.MM, which is degrees and minutes, as a fraction. It leaves other text for the reader to refuse.
func fromMinutes(text string) string {
	x, err := exact.Parse(text)
	if err != nil {
		return text
	}
	var num, den big.Int
	x.Fraction(&num, &den)
	degrees := exact.FromBig(new(big.Rat).SetInt(num.Quo(&num, &den)))
	return degrees.Add(x.Sub(degrees).Mul(exact.Int(5)).MustQuo(exact.Int(3))).String()
}
