package process

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/unround/unround/oracle"
)

// CSV spells each number in full, so that an exact reader and a float one agree.
func CSV(in oracle.Instance) []byte {
	var text bytes.Buffer
	_ = WriteCSV(&text, in) // a Buffer does not fail
	return text.Bytes()
}

// WriteCSV is CSV a piece at a time, for a row can take thousands of digits.
func WriteCSV(out io.Writer, in oracle.Instance) error {
	text := []byte(strings.Join(in.Columns, ",") + "\n")
	for _, row := range in.Rows {
		if len(text) > 1<<16 {
			if _, err := out.Write(text); err != nil {
				return err
			}
			text = text[:0]
		}
		for _, x := range row {
			text = append(appendExactly(text, x), ',')
		}
		text[len(text)-1] = '\n'
	}
	_, err := out.Write(text)
	return err
}

func appendExactly(text []byte, x float64) []byte {
	_, exponent := math.Frexp(x)
	if x == math.Trunc(x) {
		return strconv.AppendFloat(text, cmp.Or(x, 0), 'f', 0, 64) // which takes the minus off zero
	}
	// A float with k binary places has k decimal places.
	return bytes.TrimRight(strconv.AppendFloat(text, x, 'f', 53-exponent, 64), "0")
}

// Box spells the instance's box as --bbox takes it.
func Box(in oracle.Instance) string {
	var text []byte
	for _, x := range in.Box() {
		text = append(appendExactly(text, x), ',')
	}
	return string(text[:len(text)-1])
}

// Line spells an instance for a stream, with each number in the shortest form that reads back as the same float64.
func Line(in oracle.Instance) []byte {
	line, _ := json.Marshal(struct { // the numbers are finite
		Columns []string    `json:"columns"`
		Rows    [][]float64 `json:"rows"`
		Box     [4]float64  `json:"bbox"`
	}{in.Columns, in.Rows, in.Box()})
	return append(line, '\n')
}
