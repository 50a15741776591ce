package notation

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error is a fault at a place in the text. Lines and columns count from 1, and
// columns count characters.
type Error struct {
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// source is a text being read. Decoration is overwritten with spaces instead
// of cut out, so an offset in text is also one in original.
type source struct {
	original string
	text     []byte
}

// newSource checks the text, and gives each look-alike its ASCII spelling.
func newSource(text, what string) (*source, error) {
	if len(text) > MaxBytes {
		return nil, errTooLong
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	s := &source{text, []byte(text)}
	for i := 0; i < len(text); i++ {
		if c := text[i]; c >= ' ' && c < 0x7F || c == '\n' || c == '\t' {
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		switch plain := lookAlike(r); {
		case r == '\r' && strings.HasPrefix(text[i+1:], "\n"):
			s.text[i] = ' '
		case plain != 0:
			s.blank(i, i+size)
			s.text[i+size-1] = plain
		case r == utf8.RuneError:
			return nil, s.errorf(i, "a character here was lost to a wrong encoding; save the text as UTF-8")
		case unicode.IsControl(r):
			return nil, s.errorf(i, "the control character %U is not text", r)
		}
		i += size - 1
	}
	if s.skipSpace(0) == len(s.text) {
		return nil, fmt.Errorf("no %s was given", what)
	}
	return s, nil
}

// lookAlike returns the ASCII character that r stands for, or 0.
func lookAlike(r rune) byte {
	switch r {
	case '\r', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '−', '–', '‐', '‑', '‒', '－':
		return '-'
	case '·', '⋅', '×', '∗', '∙', '\u2062':
		return '*'
	case '⊕', '＋':
		return '+'
	case '“', '”':
		return '"'
	case '‘', '’':
		return '\''
	case 'ˆ':
		return '^'
	case '\u200B', '\uFEFF':
		return ' '
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return 0
}

// blank overwrites a stretch with spaces, and keeps its line ends.
func (s *source) blank(from, to int) {
	for i := from; i < to; i++ {
		if s.text[i] != '\n' {
			s.text[i] = ' '
		}
	}
}

// at returns the byte at offset i, or 0 outside the text.
func (s *source) at(i int) byte {
	if i < 0 || i >= len(s.text) {
		return 0
	}
	return s.text[i]
}

func (s *source) has(i int, prefix string) bool {
	return i+len(prefix) <= len(s.text) && string(s.text[i:i+len(prefix)]) == prefix
}

func (s *source) skipSpace(i int) int {
	for isSpace(s.at(i)) {
		i++
	}
	return i
}

func (s *source) skipDigits(i int) int {
	for isDigit(s.at(i)) {
		i++
	}
	return i
}

func isSpace(c byte) bool  { return c == ' ' || c == '\t' || c == '\n' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func (s *source) errorf(offset int, format string, args ...any) error {
	before := s.original[:offset]
	start := strings.LastIndexAny(before, "\r\n") + 1
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return &Error{line, 1 + utf8.RuneCountInString(before[start:]), fmt.Sprintf(format, args...)}
}

// unexpected reports the character at offset i, where wanted should be.
func (s *source) unexpected(i int, wanted string) error {
	if s.skipSpace(i) >= len(s.text) {
		for i = len(s.text); isSpace(s.at(i - 1)); {
			i--
		}
		return s.errorf(i, "the text ends where %s should follow", wanted)
	}
	r, _ := utf8.DecodeRune(s.text[i:])
	return s.errorf(i, "expected %s, not %q", wanted, string(r))
}

// excerpt shortens a piece of the input for a message.
func excerpt(text string) string {
	return abridge(strings.Join(strings.Fields(text[:min(len(text), 400)]), " "), 40)
}

func abridge(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}
