package table

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// copies is how many times over decoding may hold a text.
const copies = 4

// decode returns the input as UTF-8, with no byte-order mark and with \n line ends.
func (b *builder) decode(r io.Reader) (string, error) {
	text, err := ReadAll(r, b.opts.Memory/copies)
	if err != nil {
		return "", err
	}
	if err := b.refuseForeign(text); err != nil {
		return "", err
	}
	enc := wideEncoding(text)
	if enc == nil && !utf8.ValidString(text) {
		enc = charmap.Windows1252
		text = strings.TrimPrefix(text, "\ufeff")
		b.Warn("not UTF-8, so read as Windows-1252")
	}
	if enc != nil {
		if text, err = enc.NewDecoder().String(text); err != nil {
			return "", err
		}
	}
	// DOS tools end a file with Ctrl-Z.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", atLine(1+strings.Count(text[:at], "\n"), errors.New("a NUL byte; this is not a text file"))
	}
	return text, nil
}

// ReadAll reads a text of at most MaxBytes, and at most share bytes unless that is 0.
func ReadAll(r io.Reader, share int64) (string, error) {
	limit, hint := int64(MaxBytes), ""
	if 0 < share && share < limit {
		limit, hint = share, "; --max-memory raises it"
	}
	tooLarge := fmt.Errorf("the file is larger than the limit of %d bytes%s", limit, hint)
	bounded := io.LimitReader(r, limit+1)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return "", tooLarge
			}
			var text strings.Builder
			text.Grow(int(info.Size()))
			n, err := io.Copy(&text, bounded)
			if n > limit {
				return "", tooLarge
			}
			return text.String(), err
		}
	}
	// A Builder that had to grow would leave several times its size as garbage.
	data, err := io.ReadAll(bounded)
	if int64(len(data)) > limit {
		return "", tooLarge
	}
	return string(data), err
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, or UTF-16 by the zero
// half of its first two characters.
func wideEncoding(text string) encoding.Encoding {
	zeros := func(i, j int) bool { return len(text) >= 4 && text[i] == 0 && text[j] == 0 }
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(text, "\xff\xfe"), zeros(1, 3):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(text, "\xfe\xff"), zeros(0, 2):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
