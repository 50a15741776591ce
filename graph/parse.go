package graph

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var arrowPattern = regexp.MustCompile(`^(\d+)\s*(->|<->|<-|\|-\|)\s*(\d+)$`)

var shafts = map[string][2]Sign{
	"->": {Tail, Head}, "<-": {Head, Tail}, "<->": {Head, Head}, "|-|": {Tail, Tail},
}

// Parse reads what [Graph.String] writes.
func Parse(text string) (Graph, error) {
	var arrows []Arrow
	for i, item := range strings.Split(text, ",") {
		m := arrowPattern.FindStringSubmatch(strings.TrimSpace(item))
		if m == nil {
			return Graph{}, fmt.Errorf("arrow %d is %q, not like 1->2, 1<-2, 1<->2 or 1|-|2", i+1, strings.TrimSpace(item))
		}
		var a Arrow
		for k, digits := range [2]string{m[1], m[3]} {
			v, err := strconv.Atoi(digits)
			if err != nil || v == 0 {
				return Graph{}, fmt.Errorf("arrow %d: vertex %s is out of range; vertices count from 1", i+1, digits)
			}
			a[k] = End{v - 1, shafts[m[2]][k]}
		}
		arrows = append(arrows, a)
	}
	return New(arrows)
}
