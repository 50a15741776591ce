package scope

import (
	"fmt"
	"strings"

	"github.com/bidicat/bidicat/graph"
)

// Loops says which loops a graph may have.
type Loops uint8

// The choices of loops.
const (
	AllLoops        Loops = iota // directed and bidirected
	BidirectedLoops              // no directed ones
	NoLoops
)

// String returns "all", "bidirected" or "none".
func (l Loops) String() string { return name(uint8(l), "all", "bidirected", "none") }

// Balance selects graphs by whether they are balanced.
type Balance uint8

// The choices of balance.
const (
	AnyBalance Balance = iota
	Balanced
	Unbalanced
)

// String returns "any", "balanced" or "unbalanced".
func (b Balance) String() string { return name(uint8(b), "any", "balanced", "unbalanced") }

// Filter selects graphs. The zero value passes them all.
type Filter struct {
	Vertices Range // the zero Range allows any number
	Loops    Loops
	Simple   bool // no loops, whatever Loops says, and no parallel arrows
	Balance  Balance
}

// AllowedLoops returns the loops that Loops and Simple together allow.
func (f Filter) AllowedLoops() Loops {
	if f.Simple {
		return NoLoops
	}
	return f.Loops
}

// Validate reports a field that is out of range.
func (f Filter) Validate() error {
	if f.Loops > NoLoops || f.Balance > Unbalanced {
		return fmt.Errorf("the filter has loops %v and balance %v", f.Loops, f.Balance)
	}
	if f.Vertices != (Range{}) {
		return f.Vertices.validate("vertices")
	}
	return nil
}

// Excludes returns why g does not pass the filter, or "" if it does.
func (f Filter) Excludes(g graph.Graph) string {
	directed, bidirected := g.Loops()
	switch {
	case f.Vertices != (Range{}) && !f.Vertices.Contains(g.NumVertices()):
		return fmt.Sprintf("its number of vertices is %d", g.NumVertices())
	case f.Simple && !g.Simple():
		return "it is not simple"
	case f.Loops != AllLoops && directed > 0:
		return "it has a directed loop"
	case f.Loops == NoLoops && bidirected > 0:
		return "it has a loop"
	case f.Balance == Balanced && !g.Balanced():
		return "it is unbalanced"
	case f.Balance == Unbalanced && g.Balanced():
		return "it is balanced"
	}
	return ""
}

// String spells the filter as the flags that select it, or as "no filters".
func (f Filter) String() string {
	var flags []string
	if f.Vertices != (Range{}) {
		flags = append(flags, "--vertices "+f.Vertices.String())
	}
	if f.Simple {
		flags = append(flags, "--simple")
	} else if f.Loops != AllLoops {
		flags = append(flags, "--loops "+f.Loops.String())
	}
	if f.Balance != AnyBalance {
		flags = append(flags, "--"+f.Balance.String())
	}
	if flags == nil {
		return "no filters"
	}
	return strings.Join(flags, " ")
}
