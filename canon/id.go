package canon

// An ID of version 1 is "bg1_", a body and two check digits, in base 32. The
// body spells the canonical form vertex by vertex, five bits to a digit, highest
// first, padded with zeros. At vertex u, with k vertices met so far:
//
//	1 0 s        a directed arrow to the new vertex k; s is 1 for a head at u
//	1 1 s t d    an arrow to vertex u+d, with ends s and t; d has as many bits as k-1-u
//	0            no more arrows at u
//
// Once all vertices met are done, a 1 begins the first arrow of the next
// component and a 0 ends the graph. See docs/ids.md.

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/bidicat/bidicat/graph"
)

const (
	idTag     = "bg"
	idVersion = "1"
	idPrefix  = idTag + idVersion + "_"

	idDigits     = "0123456789abcdefghjkmnpqrstvwxyz"
	digitBits    = 5
	checkDigits  = 2
	checkModulus = 1021 // the largest prime that two digits hold

	// An arrow takes at most 22 bits, and brings at most 2 vertices of 1 bit each.
	maxIDLength = len(idPrefix) + 5*maxArrows + checkDigits
)

// ID returns the name of g up to switching and renumbering arrows: "bg1_" and
// then lower-case letters and digits. It is the same in every release.
func ID(g graph.Graph) (string, error) {
	l, err := Graph(g)
	if err != nil {
		return "", err
	}
	return spell(l.Graph), nil
}

// LooksLikeID reports whether s has the shape of an ID of any version: "bg", a
// number, "_", and nothing but letters and digits, in either case. No other
// notation has that shape, so the error of [ParseID] is the one to show for it.
func LooksLikeID(s string) bool {
	_, _, ok := splitID(s)
	return ok
}

func splitID(s string) (version, digits string, ok bool) {
	if len(s) < len(idTag) || !strings.EqualFold(s[:len(idTag)], idTag) {
		return "", "", false
	}
	version, digits, ok = strings.Cut(s[len(idTag):], "_")
	notDigit := func(r rune) bool { return r < '0' || r > '9' }
	foreign := func(r rune) bool { return notDigit(r) && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') }
	ok = ok && version != "" && !strings.ContainsFunc(version, notDigit) && !strings.ContainsFunc(digits, foreign)
	return version, digits, ok
}

// ParseID returns the canonical form that id names. It accepts exactly the
// strings that [ID] returns.
func ParseID(id string) (graph.Graph, error) {
	digits, err := idValues(id)
	if err != nil {
		return graph.Graph{}, err
	}
	body := bitReader{digits: digits[:max(0, len(digits)-checkDigits)]}
	arrows, err := body.readArrows()
	switch {
	case body.exhausted:
		return graph.Graph{}, errors.New("the ID is cut short or mistyped: it ends before its graph does")
	case remainder(digits) != 1:
		return graph.Graph{}, errors.New("the ID is mistyped: its check digits do not match")
	case err != nil:
		return graph.Graph{}, err
	}
	g, err := graph.New(arrows)
	if err != nil {
		return graph.Graph{}, fmt.Errorf("the ID spells no graph: %w", err)
	}
	l, err := Graph(g)
	if err != nil {
		return graph.Graph{}, err
	}
	if spell(l.Graph) != id {
		return graph.Graph{}, errors.New("the ID is not canonical: it spells a graph, but is not the ID of that graph")
	}
	return l.Graph, nil
}

// idValues checks the outward shape of id, and returns the values of its digits.
func idValues(id string) ([]byte, error) {
	version, text, ok := splitID(id)
	switch {
	case !ok:
		return nil, fmt.Errorf("not an ID: an ID is %q and then only letters and digits", idPrefix)
	case version[0] == '0':
		return nil, errors.New("the ID is mistyped: no version begins with 0")
	case version != idVersion:
		return nil, fmt.Errorf("the ID has version %.20s, and this release reads only version %s: it needs a newer release", version, idVersion)
	case len(id) > maxIDLength:
		return nil, fmt.Errorf("the ID is too long: it has %d characters, and the limit is %d", len(id), maxIDLength)
	case id != strings.ToLower(id):
		return nil, errors.New("the ID has capital letters: write it in lower case")
	}
	values := make([]byte, len(text))
	for i := range values {
		value := strings.IndexByte(idDigits, text[i])
		if value < 0 {
			return nil, fmt.Errorf("the ID is mistyped: character %d is %q, and IDs have no i, l, o or u", len(idPrefix)+i+1, text[i])
		}
		values[i] = byte(value)
	}
	return values, nil
}

// remainder reads a 1 and the digits as one number, modulo checkModulus. It
// changes with any one digit, and with any exchange of two neighbours.
func remainder(digits []byte) int {
	r := 1
	for _, d := range digits {
		r = (r<<digitBits + int(d)) % checkModulus
	}
	return r
}

// spell needs the arrows in the order and shape of a canonical form.
func spell(g graph.Graph) string {
	var body bitWriter
	next, met := 0, 0
	for u := range g.NumVertices() {
		met = max(met, u+1)
		for ; next < g.NumArrows() && g.Arrow(next)[0].Vertex == u; next++ {
			a := g.Arrow(next)
			isNew := a[1].Vertex == met
			body.write(1, 1)
			body.write(bit(!isNew), 1)
			body.write(bit(a[0].Sign == graph.Head), 1)
			if isNew {
				met++
				continue
			}
			body.write(bit(a[1].Sign == graph.Head), 1)
			body.write(uint64(a[1].Vertex-u), bits.Len(uint(met-1-u)))
		}
		body.write(0, 1)
	}
	body.write(0, 1)
	return seal(body.digits)
}

// seal adds the prefix, and the check digits that make the remainder 1.
func seal(body []byte) string {
	digits := append(body, 0, 0)
	check := (checkModulus + 1 - remainder(digits)) % checkModulus
	digits[len(body)], digits[len(body)+1] = byte(check>>digitBits), byte(check%len(idDigits))
	for i, d := range digits {
		digits[i] = idDigits[d]
	}
	return idPrefix + string(digits)
}

type bitWriter struct {
	digits []byte
	free   int // unused bits in the last digit
}

func (w *bitWriter) write(value uint64, width int) {
	for i := width - 1; i >= 0; i-- {
		if w.free == 0 {
			w.digits, w.free = append(w.digits, 0), digitBits
		}
		w.free--
		w.digits[len(w.digits)-1] |= byte(value>>i&1) << w.free
	}
}

// bitReader gives zeros past the end, which bring any graph to a close.
type bitReader struct {
	digits    []byte
	at        int
	exhausted bool
}

func (r *bitReader) read(width int) int {
	value := 0
	for range width {
		value <<= 1
		if i := r.at / digitBits; i < len(r.digits) {
			value |= int(r.digits[i]>>(digitBits-1-r.at%digitBits)) & 1
		} else {
			r.exhausted = true
		}
		r.at++
	}
	return value
}

func (r *bitReader) readSign() graph.Sign { return graph.Sign(1 - 2*r.read(1)) }

func (r *bitReader) readArrows() ([]graph.Arrow, error) {
	var arrows []graph.Arrow
	for u, met := 0, 0; ; {
		if r.read(1) == 0 {
			if u == met {
				return arrows, nil
			}
			u++
			continue
		}
		if len(arrows) == maxArrows {
			return nil, fmt.Errorf("the ID is too long: its graph is past the limit of %d arrows", maxArrows)
		}
		met = max(met, u+1)
		isNew := r.read(1) == 0
		from := graph.End{Vertex: u, Sign: r.readSign()}
		to := graph.End{Vertex: met, Sign: -from.Sign}
		if isNew {
			met++
		} else {
			to.Sign = r.readSign()
			to.Vertex = u + r.read(bits.Len(uint(met-1-u)))
		}
		if to.Vertex >= met {
			return nil, fmt.Errorf("the ID spells no graph: arrow %d ends at a vertex that has not been met", len(arrows)+1)
		}
		arrows = append(arrows, graph.Arrow{from, to})
	}
}
