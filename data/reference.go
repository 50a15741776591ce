package data

import (
	_ "embed" // for go:embed
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"

	"github.com/bidicat/bidicat/enum/scope"
)

var (
	//go:embed published.csv
	publishedCSV string
	//go:embed reference/burnside-counts.csv
	referenceCountsCSV string
	//go:embed reference/census-sw.csv
	referenceSWCSV string
)

// Sequence is a row of counts that someone else has published.
type Sequence struct {
	Source string // such as "OEIS A007719"
	What   string // what is counted, and by which index
	First  int    // the index of Terms[0]
	Terms  []int64
}

// Published returns other people's counts of special kinds of bidirected graph.
func Published() []Sequence {
	var rows []Sequence
	for _, r := range records(publishedCSV) {
		s := Sequence{Source: r[0], What: r[1], First: int(number(r[2]))}
		for term := range strings.FieldsSeq(r[3]) {
			s.Terms = append(s.Terms, number(term))
		}
		rows = append(rows, s)
	}
	return rows
}

// Count is the number of connected graphs of one size.
type Count struct {
	UpTo             scope.UpTo
	Loops            scope.Loops
	Arrows, Vertices int
	Graphs           int64
}

// ReferenceCounts returns counts that were computed without this module: up to
// [scope.Switching] and [scope.Signed], for each choice of loops, to 9 arrows.
// Empty cells are listed too.
func ReferenceCounts() []Count {
	var rows []Count
	for _, r := range records(referenceCountsCSV) {
		rows = append(rows, Count{
			UpTo:   named(r[0], scope.Switching, scope.Signed),
			Loops:  named(r[1], scope.AllLoops, scope.BidirectedLoops, scope.NoLoops),
			Arrows: int(number(r[2])), Vertices: int(number(r[3])), Graphs: number(r[4]),
		})
	}
	return rows
}

// SWCount is the number of connected irreducible incidence forms, up to
// renumbering variables, with given invariants, and the number of their graphs.
type SWCount struct {
	Arrows            int
	Dynkin            string
	Corank            int
	SW, Forms, Graphs int64
}

// ReferenceSW returns the table of sw(q) to 6 arrows, from a census that was
// made without this module.
func ReferenceSW() []SWCount {
	var rows []SWCount
	for _, r := range records(referenceSWCSV) {
		rows = append(rows, SWCount{
			Arrows: int(number(r[0])), Dynkin: r[1], Corank: int(number(r[2])),
			SW: number(r[3]), Forms: number(r[4]), Graphs: number(r[5]),
		})
	}
	return rows
}

// The helpers below read only files that are compiled in, and that the tests
// read too. So a failure is a broken build, not bad input, and they panic.

// records returns the rows of a CSV file after its heading.
func records(file string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil {
		panic(err)
	}
	return rows[1:]
}

func number(s string) int64 {
	x, err := strconv.ParseInt(s, 10, 64)
	if err != nil {
		panic(err)
	}
	return x
}

func named[T fmt.Stringer](name string, choices ...T) T {
	for _, c := range choices {
		if c.String() == name {
			return c
		}
	}
	panic(fmt.Sprintf("%q is none of %v", name, choices))
}
