// Package jsonout streams answers as JSON, with the same bytes on every run.
package jsonout

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"iter"
	"strconv"

	"github.com/unround/unround/cmd/unround/internal/stream"
)

// Options say how numbers are written, and by how many threads.
type Options struct {
	Exact  bool
	Digits int // 0 for none
	Jobs   int
}

// A Writer builds JSON and puts in the commas. Every method takes the key of its
// value, which is "" within a list. It keeps its first error for Close.
type Writer struct {
	ctx    context.Context
	opts   Options
	out    io.Writer
	buf    []byte
	follow bool // the next value needs a comma
	err    error
}

// smallWrite is the size below which a copy is cheaper than a system call.
const smallWrite = 32 << 10

// New starts an object.
func New(ctx context.Context, out io.Writer, opts Options) *Writer {
	return &Writer{ctx: ctx, opts: opts, out: out, buf: []byte{'{'}}
}

// Close ends the object and its line.
func (w *Writer) Close() error {
	w.buf = append(w.buf, '}', '\n')
	w.flush()
	return w.err
}

func (w *Writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *Writer) flush() {
	if w.err == nil && len(w.buf) > 0 {
		_, w.err = w.out.Write(w.buf)
	}
	w.buf = w.buf[:0]
}

func (w *Writer) key(key string) {
	buf := w.buf
	if w.follow {
		buf = append(buf, ',')
	}
	if key != "" {
		buf = append(append(append(buf, '"'), key...), '"', ':')
	}
	w.buf, w.follow = buf, true
}

func (w *Writer) nest(key string, brackets string, fill func()) {
	w.key(key)
	w.buf, w.follow = append(w.buf, brackets[0]), false
	fill()
	w.buf, w.follow = append(w.buf, brackets[1]), true
}

// Object writes the members that fill adds.
func (w *Writer) Object(key string, fill func()) { w.nest(key, "{}", fill) }

// Foreign writes the members that fill adds, and then some of the user's, which are JSON already. Where the
// object has a key with another value, the user's gets a prefix.
func (w *Writer) Foreign(fill func(), members iter.Seq2[string, string]) {
	start := len(w.buf)
	fill()
	for key, value := range members {
		for ; ; key = "input_" + key {
			quoted, _ := json.Marshal(key)
			at := bytes.Index(w.buf[start:], append(quoted, ':'))
			if at < 0 {
				w.key("")
				w.buf = append(append(append(w.buf, quoted...), ':'), value...)
				break
			}
			if rest, same := bytes.CutPrefix(w.buf[start+at+len(quoted)+1:], []byte(value)); same && (len(rest) == 0 || rest[0] == ',') {
				break
			}
		}
	}
}

// Raw writes a value that is JSON already.
func (w *Writer) Raw(key, value string) {
	w.key(key)
	w.buf = append(w.buf, value...)
}

// Array writes the values that fill adds.
func (w *Writer) Array(key string, fill func()) { w.nest(key, "[]", fill) }

// Null writes null.
func (w *Writer) Null(key string) {
	w.key(key)
	w.buf = append(w.buf, "null"...)
}

// Bool writes true or false.
func (w *Writer) Bool(key string, value bool) {
	w.key(key)
	w.buf = strconv.AppendBool(w.buf, value)
}

// Int writes an integer.
func (w *Writer) Int(key string, value int) {
	w.key(key)
	w.buf = AppendInt(w.buf, value)
}

// Index writes an index, or null for a negative one.
func (w *Writer) Index(key string, index int) {
	w.key(key)
	w.buf = AppendIndex(w.buf, index)
}

// AppendIndex appends an index, or null for a negative one.
func AppendIndex(buf []byte, index int) []byte {
	if index < 0 {
		return append(buf, "null"...)
	}
	return AppendInt(buf, index)
}

// Spelt writes the value that spell appends. It is for the commonest items of a long answer, since
// a key that is a constant there is copied in a few instructions.
func (w *Writer) Spelt(key string, spell func(buf []byte) []byte) {
	w.key(key)
	w.buf = spell(w.buf)
}

// Ints writes a list of integers.
func (w *Writer) Ints(key string, values []int) {
	w.key(key)
	buf := append(w.buf, '[')
	for _, value := range values {
		buf = append(AppendInt(buf, value), ',')
	}
	w.buf = append(buf[:len(buf)-min(len(values), 1)], ']')
}

// String writes text, escaped so that it is also safe within an HTML page.
func (w *Writer) String(key, value string) {
	if w.key(key); needsNoEscape(value) {
		w.buf = append(append(append(w.buf, '"'), value...), '"')
		return
	}
	quoted, err := json.Marshal(value)
	w.fail(err)
	w.buf = append(w.buf, quoted...)
}

func needsNoEscape(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			return false
		}
	}
	return true
}

// Strings writes a list of texts.
func (w *Writer) Strings(key string, values ...string) {
	w.Array(key, func() {
		for _, value := range values {
			w.String("", value)
		}
	})
}

// Position writes a pair of finite floats as a list.
func (w *Writer) Position(key string, x, y float64) {
	w.key(key)
	w.buf = append(AppendFloat(append(AppendFloat(append(w.buf, '['), x), ','), y), ']')
}

// Each streams a long list. It calls write for many items at once, each thread with a
// Writer of its own, and puts the results out in order. An item may write nothing.
// The items are made on one thread, so what is costly belongs in write.
func Each[T any](w *Writer, key string, items iter.Seq[T], write func(*Writer, T)) {
	newFormat := func() stream.Format[T] {
		part := &struct {
			Writer
			_ [128]byte // keeps the threads off each other's cache lines
		}{Writer: Writer{ctx: w.ctx, opts: w.opts}}
		return func(text []byte, item T) ([]byte, error) {
			part.buf, part.follow = text, true
			write(&part.Writer, item)
			return part.buf, part.err
		}
	}
	w.Array(key, func() {
		if w.err == nil {
			w.fail(stream.Each(w.ctx, w.opts.Jobs, items, newFormat, w.splice))
		}
	})
}

// splice adds values that each start with a comma.
func (w *Writer) splice(values []byte) error {
	if len(values) > 0 && !w.follow {
		values, w.follow = values[1:], true
	}
	if w.out == nil || len(w.buf)+len(values) < smallWrite {
		w.buf = append(w.buf, values...)
	} else if w.flush(); w.err == nil {
		_, w.err = w.out.Write(values)
	}
	return w.err
}
