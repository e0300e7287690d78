package table

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/unround/unround/internal/job"
)

// pieceBytes is about how much text one thread takes at a time.
const pieceBytes = 1 << 16

// A piece is a run of whole lines.
type piece struct {
	text     string
	firstRow int
	marks    decimalMarks
	numeric  []numberScore
	read     bool
}

var errNotPlain = errors.New("not a plain row")

// readPlain reads on all threads the lines that programs write: no quotes or comments, and in every field a number
// that needs no tidying. Each is a row, so its place is known beforehand. It leaves s at the first piece with any
// other line, or near the end, for the reader that knows every case. The columns must be empty, with room.
func (b *builder) readPlain(ctx context.Context, s *scanner) error {
	var pieces []piece
	rows := 0
	for rest := s.rest; len(rest) > 2*pieceBytes && b.opts.Decimal != ',' && !b.keeps && !b.hasGeometry; {
		text := rest[:strings.LastIndexByte(rest[:pieceBytes], '\n')+1]
		lines := strings.Count(text, "\n")
		if lines == 0 || rows+lines > cap(b.bindings[0].column.values) || strings.Contains(text, `"`) {
			break
		}
		pieces, rows, rest = append(pieces, piece{text: text, firstRow: rows, numeric: slices.Clone(b.numeric)}), rows+lines, rest[len(text):]
	}
	if pieces == nil {
		return nil
	}
	b.resize(rows)
	err := job.New(ctx, job.Options{Jobs: b.opts.Jobs}, 0, 0).For(len(pieces), 1, func(chunk job.Chunk) error {
		return b.readPiece(&pieces[chunk.Index], scanner{line: s.line, separator: s.separator})
	})
	for _, p := range pieces {
		if !p.read {
			rows = p.firstRow
			break
		}
		b.marks.point, b.marks.doubtfulPoint = b.marks.point || p.marks.point, cmp.Or(b.marks.doubtfulPoint, p.marks.doubtfulPoint)
		for i, score := range p.numeric {
			b.numeric[i] = max(b.numeric[i], score)
		}
		s.rest = s.rest[len(p.text):]
	}
	b.resize(rows)
	if s.line += rows; errors.Is(err, errNotPlain) {
		return nil
	}
	return err
}

// readPiece fills the rows of a piece. The scanner has the separator, and the line above the first row of all.
func (b *builder) readPiece(p *piece, s scanner) error {
	s.rest, s.line = p.text, s.line+p.firstRow
	for row := p.firstRow; !s.done(); row++ {
		if first := s.rest[0]; (first < '0' || first > '9') && isComment(s.peekLine()) {
			return errNotPlain
		}
		cells, line, err := s.record()
		if err != nil || len(cells) != b.width {
			return errNotPlain
		}
		for i := range b.bindings {
			bound := &b.bindings[i]
			if bound.column.values[row], err = b.opts.Number(cells[bound.at]); err != nil {
				return errNotPlain
			}
			p.marks.notePoint(doubt{bound, row, cells[bound.at]})
		}
		noteNumbers(p.numeric, cells)
		if b.lines[row] = int32(line); b.nameAt >= 0 {
			b.Names[row] = strings.Clone(cells[b.nameAt])
		}
	}
	p.read = true
	return nil
}

// resize sets the number of rows, within the room that is reserved.
func (b *builder) resize(rows int) {
	b.lines = b.lines[:rows]
	for _, bound := range b.bindings {
		bound.column.values = bound.column.values[:rows]
	}
	if b.nameAt >= 0 {
		b.Names = append(b.Names, make([]string, max(rows-len(b.Names), 0))...)[:rows]
	}
}
