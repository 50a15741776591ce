package catalog

import (
	"fmt"

	"github.com/bidicat/bidicat/enum/scope"
)

// Info describes a catalog.
type Info struct {
	Format int // the version of the file format
	Filter scope.Filter
	// Shard is the part that the file holds. Unless that is the whole, the
	// catalog is complete for nothing, and the fields below concern that part.
	Shard scope.Shard
	// Complete is the number of arrows up to which everything is built.
	Complete int
	// Partial reports that a build or merge of more arrows has not finished.
	// What it has stored so far is never read.
	Partial bool
	// Cells are the totals up to Complete that are not zero, sorted by arrows and vertices.
	Cells []Cell
}

// Cell holds the totals for given numbers of arrows and vertices.
type Cell struct {
	Arrows, Vertices int
	Classes, Graphs  uint64
}

// Coverage names the graphs that the catalog is complete for, as a phrase to follow "complete for".
func (i Info) Coverage() string {
	if !i.Shard.Whole() {
		return fmt.Sprintf("nothing: it is shard %v alone, and must be merged with the others", i.Shard)
	}
	if i.Complete == 0 {
		return "nothing: its build has not finished"
	}
	phrase := "all connected graphs with " + arrowsUpTo(i.Complete)
	if i.Filter != (scope.Filter{}) {
		phrase = fmt.Sprintf("the connected graphs with %s that pass %v", arrowsUpTo(i.Complete), i.Filter)
	}
	if i.Partial {
		phrase += fmt.Sprintf(" (the build of %d arrows has not finished)", i.Complete+1)
	}
	return phrase
}

func arrowsUpTo(n int) string {
	if n == 1 {
		return "1 arrow"
	}
	return fmt.Sprintf("1 to %d arrows", n)
}

// tally holds the totals for one number of arrows, sorted by vertices.
type tally []Cell

// add counts a frame. Frames come in the order of their numbers of vertices.
// Build checks beforehand that no total can overflow.
func (t *tally) add(arrows int, f frame) {
	if n := len(*t); n == 0 || (*t)[n-1].Vertices != f.vertices() {
		*t = append(*t, Cell{Arrows: arrows, Vertices: f.vertices()})
	}
	last := &(*t)[len(*t)-1]
	last.Classes += f.classes
	last.Graphs += f.graphs
}

func (m *manifest) info() Info {
	i := Info{Format: formatVersion, Filter: m.filter, Shard: m.shard, Complete: m.complete, Partial: m.target > m.complete}
	for _, s := range m.sizes[:m.complete] {
		i.Cells = append(i.Cells, s.cells...)
	}
	return i
}
