package table

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
)

// PostGIS exports a geometry as extended WKB in hexadecimal, unless it is asked for text.

var wkbStart = regexp.MustCompile(`^(01(0[1-7]00|[EeDdBb][0-9A-Fa-f]0[37Bb])00[02468ACEace]0|00[02468ACEace]0000[037Bb][0-9A-Fa-f]{2})[0-9A-Fa-f]{8}`)

func isWKB(text string) bool {
	if !wkbStart.MatchString(text[:min(len(text), 18)]) {
		return false
	}
	// A long whole number may start so too.
	end := len(text) - len(strings.TrimLeft(text, "0123456789ABCDEFabcdef"))
	_, err := parseWKB(text[:end])
	return end >= 42 || err == nil
}

type wkbParser struct {
	geometry
	rest  []byte
	order binary.ByteOrder
	err   error
}

func parseWKB(text string) (geometry, error) {
	p := &wkbParser{}
	if p.rest, p.err = hex.DecodeString(text); p.err != nil {
		return p.geometry, errors.New("the geometry is not whole bytes in hexadecimal")
	}
	if p.tagged(0); p.err == nil && len(p.rest) > 0 {
		p.err = errors.New("the geometry has bytes past its end")
	}
	return p.geometry, p.err
}

// next gives zeros past the end.
func (p *wkbParser) next(n int) (bytes []byte) {
	if len(p.rest) < n {
		p.rest, p.err = nil, cmp.Or(p.err, errors.New("the geometry ends too soon"))
		return make([]byte, n)
	}
	bytes, p.rest = p.rest[:n], p.rest[n:]
	return bytes
}

func (p *wkbParser) number() uint32 { return p.order.Uint32(p.next(4)) }

func (p *wkbParser) repeat(n uint32, item func(i int)) {
	for i := 0; uint32(i) < n && p.err == nil; i++ {
		item(i)
	}
}

// positions spells each float64 in hexadecimal, which is exact. WKB has an empty point as two NaNs.
func (p *wkbParser) positions(shape shape, n uint32, further int) {
	var corners [][2]string
	p.repeat(n, func(int) {
		x, y := math.Float64frombits(p.order.Uint64(p.next(8))), math.Float64frombits(p.order.Uint64(p.next(8)))
		if p.next(8 * further); shape != point || !math.IsNaN(x) || !math.IsNaN(y) {
			corners = append(corners, [2]string{strconv.FormatFloat(x, 'x', -1, 64), strconv.FormatFloat(y, 'x', -1, 64)})
		}
	})
	p.parts, p.hasHeight = append(p.parts, part{shape, corners}), p.hasHeight || further > 0
}

func (p *wkbParser) tagged(depth int) {
	const hasZ, hasM, hasSRID = 1 << 31, 1 << 30, 1 << 29
	if p.order = binary.ByteOrder(binary.BigEndian); p.next(1)[0] == 1 {
		p.order = binary.LittleEndian
	}
	tag := p.number()
	if tag&hasSRID != 0 {
		p.srid = int(int32(p.number()))
	}
	// PostGIS marks further coordinates by the top bits, and ISO by the thousands.
	code := tag & (hasSRID - 1)
	further := bits.OnesCount32(tag&(hasZ|hasM)) + bits.OnesCount32(code/1000&3)
	switch code % 1000 {
	case 1:
		p.positions(point, 1, further)
	case 2:
		p.positions(polyline, p.number(), further)
	case 3:
		p.repeat(p.number(), func(i int) { p.positions(ringShape(i), p.number(), further) })
	case 4, 5, 6, 7:
		if depth == maxNesting {
			p.err = errDeep
		}
		p.repeat(p.number(), func(int) { p.tagged(depth + 1) })
	default:
		p.err = cmp.Or(p.err, errCurved)
	}
}
