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
func (w Walk) String() string {
	b := strconv.AppendInt([]byte("(u"), int64(w.Start)+1, 10)
	for _, s := range w.Steps {
		b = strconv.AppendInt(append(b, ", "...), int64(s.Arrow)+1, 10)
		if s.Inverse {
			b = append(b, "^-1"...)
		}
		b = strconv.AppendInt(append(b, ", u"...), int64(s.To)+1, 10)
	}
	return string(b) + ")"
}

// ParseWalk reads what [Walk.String] writes. The brackets are optional, spaces
// may stand for commas, and vertex 3 may be 3, u3, v3, u_3 or u_{3}.
func ParseWalk(text string) (Walk, error) {
	items := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",()[]", r) })
	if len(items)%2 == 0 {
		return Walk{}, fmt.Errorf("a walk is vertex, arrow, vertex and so on, ending at a vertex, but this has %d entries", len(items))
	}
	var w Walk
	var step WalkStep
	for k, item := range items {
		digits := strings.NewReplacer("{", "", "}", "", "_", "").Replace(item)
		want := "a vertex such as 3 or u3"
		if k%2 == 1 {
			want = "an arrow such as 2 or 2^-1"
			digits, step.Inverse = strings.CutSuffix(digits, "^-1")
		} else if strings.HasPrefix(digits, "u") || strings.HasPrefix(digits, "v") {
			digits = digits[1:]
		}
		number, err := strconv.ParseUint(digits, 10, 31)
		switch {
		case err != nil || number == 0:
			return Walk{}, fmt.Errorf("entry %d of the walk is %.40q, not %s, counted from 1", k+1, item, want)
		case k == 0:
			w.Start = int(number) - 1
		case k%2 == 1:
			step.Arrow = int(number) - 1
		default:
			step.To = int(number) - 1
			w.Steps = append(w.Steps, step)
		}
	}
	return w, nil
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
	t := trail{g: g, left: slices.Clone(x), sign: Tail, exits: map[End][]int{}}
	image := make([]int64, g.vertices) // Iᵀx
	var crossings int64
	for i, times := range slices.Backward(x) {
		if times == 0 {
			continue
		}
		if crossings += max(times, -times); crossings > maxCrossings || times > maxCrossings || times < -maxCrossings {
			return Walk{}, false, fmt.Errorf("the entries of the vector add up to more than %d in absolute value", maxCrossings)
		}
		for _, e := range g.arrows[i] {
			image[e.Vertex] += times * int64(e.Sign)
			exit := End{e.Vertex, e.Sign * signOf(times)}
			t.exits[exit] = append(t.exits[exit], i)
		}
		t.walk.Start = g.arrows[i][0].Vertex
	}

	var weight int64
	for _, y := range image {
		weight += max(y, -y)
	}
	if weight > 2 {
		return Walk{}, false, ErrNoWalk
	}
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
