package data_test

import (
	"fmt"

	"github.com/bidicat/bidicat/data"
)

func ExamplePublished() {
	s := data.Published()[0]
	fmt.Println(s.Source, s.First, s.Terms[:5])
	// Output: OEIS A007719 1 [2 4 11 30 95]
}

func ExampleReferenceCounts() {
	rows := data.ReferenceCounts()
	fmt.Printf("%+v\n", rows[len(rows)-1])
	// Output: {UpTo:signed Loops:all Arrows:9 Vertices:10 Graphs:106}
}

func ExampleReferenceSW() {
	for _, r := range data.ReferenceSW() {
		if r.Arrows <= 4 && r.SW > 1 {
			fmt.Printf("%+v\n", r)
		}
	}
	// Output:
	// {Arrows:3 Dynkin:A3 Corank:0 SW:2 Forms:5 Graphs:10}
	// {Arrows:4 Dynkin:A3 Corank:1 SW:2 Forms:24 Graphs:48}
	// {Arrows:4 Dynkin:D4 Corank:0 SW:3 Forms:11 Graphs:21}
}
