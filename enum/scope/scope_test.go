package scope_test

import (
	"strings"
	"testing"

	"github.com/bidicat/bidicat/enum/scope"
)

func TestValidateNamesTheCause(t *testing.T) {
	arrows := func(n int) scope.Range { return scope.Range{Min: n, Max: n} }
	for cause, s := range map[string]scope.Set{
		"at least 1":           {},
		"3:2 of arrows":        {Arrows: scope.Range{Min: 3, Max: 2}},
		"5 vertices need more": {Arrows: arrows(3), Filter: scope.Filter{Vertices: arrows(5)}},
		"one vertex has loops": {Arrows: arrows(3), Filter: scope.Filter{Vertices: arrows(1), Simple: true}},
		"at most 3 arrows":     {Arrows: arrows(4), Filter: scope.Filter{Vertices: arrows(3), Simple: true}},
		"loops unknown":        {Arrows: arrows(3), Filter: scope.Filter{Loops: 9}},
		"equivalence":          {Arrows: arrows(3), UpTo: 9},
	} {
		if err := s.Validate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: got %v, want %q", s, err, cause)
		}
	}
	if err := (scope.Set{Arrows: arrows(3), Filter: scope.Filter{Vertices: arrows(6)}, Disconnected: true}).Validate(); err != nil {
		t.Errorf("three separate links: %v", err)
	}
}
