package graph

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Walk is a sequence of vertices and of arrows that join them. It may cross an
// arrow in either direction, and any number of times. Without steps it is the
// trivial walk at Start.
type Walk struct {
	Start int
	Steps []WalkStep
}

// WalkStep crosses one arrow to the vertex To.
type WalkStep struct {
	Arrow, To int
	Inverse   bool // a directed loop taken backwards; false for any other arrow
}

// End returns the last vertex. The walk is closed if that is also the first.
func (w Walk) End() int {
	if len(w.Steps) == 0 {
		return w.Start
	}
	return w.Steps[len(w.Steps)-1].To
}

// String lists vertices and arrows in turn, as in "(u3, 2, u2, 4^-1, u2)".
func (w Walk) String() string { return w.Text(nil) }

// Text is like [Walk.String], but calls vertex v names[v] where there is one.
// A name that starts with a digit gets a u before it, to tell it from an arrow.
func (w Walk) Text(names []string) string {
	vertex := func(v int) string {
		if v < 0 || v >= len(names) || names[v] == "" {
			return "u" + strconv.Itoa(v+1)
		}
		if first := names[v][0]; '0' <= first && first <= '9' {
			return "u" + names[v]
		}
		return names[v]
	}
	items := []string{vertex(w.Start)}
	for _, s := range w.Steps {
		arrow := strconv.Itoa(s.Arrow + 1)
		if s.Inverse {
			arrow += "^-1"
		}
		items = append(items, arrow, vertex(s.To))
	}
	return "(" + strings.Join(items, ", ") + ")"
}

// ParseWalk reads what [Walk.Text] writes with the same names, or with nil for
// numbers. The brackets are optional, spaces may stand for commas, and vertex 3
// may be 3, u3, v3, u_3 or u_{3}.
func ParseWalk(text string, names []string) (Walk, error) {
	items := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",()[]", r) })
	if len(items)%2 == 0 {
		return Walk{}, fmt.Errorf("a walk is vertex, arrow, vertex and so on, ending at a vertex, but this has %d entries", len(items))
	}
	withoutTeX := strings.NewReplacer("{", "", "}", "", "_", "")
	var w Walk
	var step WalkStep
	for k, item := range items {
		plain := withoutTeX.Replace(item)
		if k%2 == 1 {
			plain, step.Inverse = strings.CutSuffix(plain, "^-1")
			if step.Arrow = parseIndex(plain); step.Arrow < 0 {
				return Walk{}, fmt.Errorf("entry %d of the walk is %.40q, not an arrow such as 2 or 2^-1, counted from 1", k+1, item)
			}
			continue
		}
		if step.To = findVertex(item, plain, names); step.To < 0 {
			return Walk{}, fmt.Errorf("entry %d of the walk is %.40q, not a vertex of the graph", k+1, item)
		}
		if k == 0 {
			w.Start = step.To
		} else {
			w.Steps = append(w.Steps, step)
		}
	}
	return w, nil
}

// findVertex returns -1 if there is none.
func findVertex(item, plain string, names []string) int {
	number := plain
	if strings.HasPrefix(plain, "u") || strings.HasPrefix(plain, "v") {
		number = plain[1:]
	}
	if names == nil {
		return parseIndex(number)
	}
	for _, name := range []string{item, plain, number} {
		if v := slices.Index(names, name); v >= 0 {
			return v
		}
	}
	return -1
}

// parseIndex reads a number that counts from 1, and returns -1 for anything else.
func parseIndex(digits string) int {
	number, err := strconv.ParseUint(digits, 10, 31)
	if err != nil {
		return -1
	}
	return int(number) - 1
}

// Inc returns the paper's vector inc(w), with an entry for each arrow, and the
// sign σ of w: -1 if it crosses an odd number of bidirected arrows, else +1.
// For a walk from s to t they satisfy Iᵀ·inc(w) = e_s - σ·e_t.
func (g Graph) Inc(w Walk) (x []int64, sign int, err error) {
	if w.Start < 0 || w.Start >= g.vertices {
		return nil, 0, fmt.Errorf("the walk starts at vertex %d, and the graph has %d", w.Start+1, g.vertices)
	}
	x, sign = make([]int64, len(g.arrows)), 1
	at := w.Start
	for k, s := range w.Steps {
		if err := g.checkArrow(s.Arrow); err != nil {
			return nil, 0, fmt.Errorf("step %d of the walk: %w", k+1, err)
		}
		a := g.arrows[s.Arrow]
		near, far := a[0], a[1]
		if near.Vertex != at {
			near, far = far, near
		}
		switch directedLoop := a.Loop() && a.Directed(); {
		case near.Vertex != at || far.Vertex != s.To:
			return nil, 0, fmt.Errorf("step %d of the walk: arrow %d is %v, and does not join vertices %d and %d", k+1, s.Arrow+1, a, at+1, s.To+1)
		case s.Inverse && !directedLoop:
			return nil, 0, fmt.Errorf("step %d of the walk: arrow %d is %v, and only a directed loop has an inverse", k+1, s.Arrow+1, a)
		case s.Inverse:
			near.Sign = Head
		case directedLoop:
			near.Sign = Tail
		}
		x[s.Arrow] += int64(sign) * int64(near.Sign)
		if !a.Directed() {
			sign = -sign
		}
		at = s.To
	}
	return x, sign, nil
}

// ErrNoWalk says that neither a vector nor its negative is inc of a walk.
var ErrNoWalk = errors.New("the vector comes from no walk")

// maxCrossings bounds the memory of a walk that is built from a vector.
const maxCrossings = 1_000_000

// FindWalk inverts [Graph.Inc]: it returns a reduced walk w with x = inc(w), or
// else one with x = -inc(w) and negated set. The error is [ErrNoWalk] if x is
// no incidence root. The absolute values of x may add up to a million at most.
func (g Graph) FindWalk(x []int64) (w Walk, negated bool, err error) {
	if len(x) != len(g.arrows) || len(x) == 0 {
		return Walk{}, false, fmt.Errorf("the vector has %d entries, and the graph has %d arrows", len(x), len(g.arrows))
	}
	image := make([]int64, g.vertices) // Iᵀx
	var crossings int64
	for i, times := range x {
		if crossings += max(times, -times); crossings > maxCrossings || times > maxCrossings || times < -maxCrossings {
			return Walk{}, false, fmt.Errorf("the entries of the vector add up to more than %d in absolute value", maxCrossings)
		}
		for _, e := range g.arrows[i] {
			image[e.Vertex] += times * int64(e.Sign)
		}
	}
	var weight int64
	for _, y := range image {
		weight += max(y, -y)
	}
	if weight > 2 {
		return Walk{}, false, ErrNoWalk
	}

	t := newTrail(g, x)
	if v := slices.Index(image, slices.Max(image)); image[v] > 0 {
		t.walk.Start = v
	} else if weight > 0 {
		t.walk.Start = slices.IndexFunc(image, func(y int64) bool { return y < 0 })
		t.sign, negated = Head, true
	}

	t.advance()
	// What is left has Iᵀx = 0: closed walks, each reached by a detour that cancels itself.
	var toward []WalkStep
	home := t.walk.End()
	for i := range t.left {
		for t.left[i] != 0 {
			if toward == nil {
				toward = g.stepsToward(home)
			}
			if !t.detour(g.arrows[i][0].Vertex, home, toward) {
				return Walk{}, false, ErrNoWalk
			}
		}
	}
	return t.walk, negated, nil
}

func signOf(x int64) Sign {
	if x < 0 {
		return Head
	}
	return Tail
}

// trail is a walk that uses up a vector, much as Euler's uses up edges.
type trail struct {
	g     Graph
	walk  Walk
	sign  Sign          // σ of the walk so far, negated if it is to give -x
	left  []int64       // the part of x that the walk does not give yet
	exits map[End][]int // the arrows that bring left nearer to 0 from a vertex, under a sign
}

// newTrail starts at the first arrow that x uses.
func newTrail(g Graph, x []int64) *trail {
	t := &trail{g: g, left: slices.Clone(x), sign: Tail, exits: map[End][]int{}}
	for i, times := range slices.Backward(x) {
		if times == 0 {
			continue
		}
		for _, e := range g.arrows[i] {
			exit := End{e.Vertex, e.Sign * signOf(times)}
			t.exits[exit] = append(t.exits[exit], i)
		}
		t.walk.Start = g.arrows[i][0].Vertex
	}
	return t
}

// advance follows exits while there are any. It can stop only where Iᵀ·left = 0.
func (t *trail) advance() {
	for {
		at := End{t.walk.End(), t.sign}
		exits := t.exits[at]
		if len(exits) == 0 {
			return
		}
		i := exits[len(exits)-1]
		if t.left[i] == 0 {
			t.exits[at] = exits[:len(exits)-1]
			continue
		}
		a, direction := t.g.arrows[i], signOf(t.left[i])
		t.left[i] -= int64(direction)
		t.push(WalkStep{i, a[0].Vertex + a[1].Vertex - at.Vertex, a.Loop() && a.Directed() && direction != t.sign})
	}
}

// detour goes from home to v, advances, and returns. It reports whether v is in reach.
func (t *trail) detour(v, home int, toward []WalkStep) bool {
	var out []WalkStep
	for u := v; u != home; u = toward[u].To {
		if toward[u].Arrow < 0 {
			return false
		}
		out = append(out, WalkStep{Arrow: toward[u].Arrow, To: u})
	}
	for _, s := range slices.Backward(out) {
		t.push(s)
	}
	t.advance()
	for _, s := range out {
		t.push(toward[s.To])
	}
	return true
}

// push takes a step, or takes back the last one if the two cancel.
func (t *trail) push(s WalkStep) {
	a, steps := t.g.arrows[s.Arrow], t.walk.Steps
	if !a.Directed() {
		t.sign = -t.sign
	}
	if n := len(steps); n > 0 && steps[n-1].Arrow == s.Arrow && (!a.Loop() || !a.Directed()) {
		t.walk.Steps = steps[:n-1]
		return
	}
	t.walk.Steps = append(steps, s)
}

// stepsToward returns for each vertex the first step of a shortest walk to
// home, with Arrow -1 if there is none.
func (g Graph) stepsToward(home int) []WalkStep {
	neighbours := make([][]WalkStep, g.vertices)
	for i, a := range g.arrows {
		for k, e := range a {
			neighbours[e.Vertex] = append(neighbours[e.Vertex], WalkStep{Arrow: i, To: a[1-k].Vertex})
		}
	}
	toward := slices.Repeat([]WalkStep{{Arrow: -1}}, g.vertices)
	for queue := []int{home}; len(queue) > 0; queue = queue[1:] {
		for _, s := range neighbours[queue[0]] {
			if s.To != home && toward[s.To].Arrow < 0 {
				toward[s.To] = WalkStep{Arrow: s.Arrow, To: queue[0]}
				queue = append(queue, s.To)
			}
		}
	}
	return toward
}
