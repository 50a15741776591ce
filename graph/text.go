package graph

import "strconv"

// String spells the arrow as the paper draws it: 1->2, 1<-2, 1<->2 (two heads)
// or 1|-|2 (two tails).
func (a Arrow) String() string { return string(a.appendText(nil)) }

func (a Arrow) appendText(b []byte) []byte {
	shaft := "<->"
	switch {
	case a[0].Sign == Tail && a[1].Sign == Head:
		shaft = "->"
	case a[0].Sign == Head && a[1].Sign == Tail:
		shaft = "<-"
	case a[0].Sign == Tail:
		shaft = "|-|"
	}
	b = strconv.AppendInt(b, int64(a[0].Vertex)+1, 10)
	b = append(b, shaft...)
	return strconv.AppendInt(b, int64(a[1].Vertex)+1, 10)
}

// String lists the arrows in order, as in "1->2, 2<->3, 3|-|3".
func (g Graph) String() string {
	b := make([]byte, 0, 8*len(g.arrows))
	for i, a := range g.arrows {
		if i > 0 {
			b = append(b, ", "...)
		}
		b = a.appendText(b)
	}
	return string(b)
}
