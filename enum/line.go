package enum

// The graphs of one class differ only in which arrows are negated, and an arrow
// is spelled with as many bytes either way. So each line is a copy of the one
// before, with the arrows that changed written over.

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/gen"
)

// spelling is the text of an arrow, which with two-digit vertices has at most 7 bytes.
type spelling struct {
	bytes [7]byte
	size  uint8
}

// spellings is indexed by the vertex and sign of each end.
type spellings [2 * gen.MaxVertices][2 * gen.MaxVertices]spelling

func (s *spellings) of(a graph.Arrow) *spelling {
	index := func(e graph.End) int { return 2*e.Vertex + int(e.Sign+1)/2 }
	return &s[index(a[0])][index(a[1])]
}

var allSpellings = sync.OnceValue(func() *spellings {
	var ends []graph.End
	for v := range gen.MaxVertices {
		ends = append(ends, graph.End{Vertex: v, Sign: graph.Head}, graph.End{Vertex: v, Sign: graph.Tail})
	}
	all := new(spellings)
	for _, e := range ends {
		for _, f := range ends {
			s := all.of(graph.Arrow{e, f})
			s.size = uint8(copy(s.bytes[:], graph.Arrow{e, f}.String()))
		}
	}
	return all
})

// maxLine has room for the longest line, and for a word to be written at its end.
const maxLine = 9*gen.MaxArrows + 8

type line struct {
	text  [maxLine]byte // the line for flips, with its line end
	size  int
	flips uint64
	at    [64]uint16
	words [64][2][4]byte // the first four bytes of each arrow, plain and negated
	tails [64][2][4]byte // and the last four
	ends  [64]uint16
}

func (l *line) reset(arrows []graph.Arrow) {
	all, text := allSpellings(), l.text[:0]
	for i, a := range arrows {
		plain, negated := all.of(a), all.of(gen.Negate(a))
		l.at[i], l.ends[i] = uint16(len(text)), uint16(len(text)+int(plain.size)-4)
		for k, s := range [2]*spelling{plain, negated} {
			l.words[i][k], l.tails[i][k] = [4]byte(s.bytes[:]), [4]byte(s.bytes[s.size-4:])
		}
		text = append(append(text, plain.bytes[:plain.size]...), ',', ' ')
	}
	text[len(text)-2] = '\n'
	l.size, l.flips = len(text)-1, 0
}

func (l *line) appendBatch(dst []byte, b gen.Batch) []byte {
	dst = slices.Grow(dst, 64*l.size)
	for flips := range b.All() {
		for changed := flips ^ l.flips; changed != 0; changed &= changed - 1 {
			i := bits.TrailingZeros64(changed) & 63
			k := flips >> i & 1
			*(*[4]byte)(l.text[l.at[i]:]) = l.words[i][k]
			*(*[4]byte)(l.text[l.ends[i]:]) = l.tails[i][k]
		}
		l.flips = flips
		dst = append(dst, l.text[:l.size]...)
	}
	return dst
}
