package conjecture

import (
	"fmt"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common/types"

	"github.com/bidicat/bidicat/internal/fields"
)

// Evaluator evaluates one expression on many graphs, for one goroutine.
//
// Which field an expression reads next depends only on the values that it has
// read so far. So past evaluations form a decision tree, with a field at each
// inner node and a result at each leaf. Walking the tree takes a few
// nanoseconds a field, and asks for exactly the fields that CEL would. CEL runs
// only where the walk leaves the tree.
type Evaluator struct {
	expr  *Expr
	root  *node
	nodes int
}

// maxNodes bounds the memory of a tree, which starts afresh when it is full.
var maxNodes = 1 << 16

// smallValues is how many values, from 0, find their child without hashing.
const smallValues = 64

type node struct {
	leaf, result bool
	field        fields.Field
	small        []*node
	others       map[fields.Value]*node
}

func isSmall(v fields.Value) bool { return v.Text == "" && v.Big == nil && uint64(v.Int) < smallValues }

func (n *node) child(v fields.Value) *node {
	if !isSmall(v) {
		return n.others[v]
	}
	if int(v.Int) < len(n.small) {
		return n.small[v.Int]
	}
	return nil
}

func (n *node) setChild(v fields.Value, child *node) {
	if isSmall(v) {
		n.small = append(n.small, make([]*node, max(int(v.Int)+1-len(n.small), 0))...)
		n.small[v.Int] = child
		return
	}
	if n.others == nil {
		n.others = make(map[fields.Value]*node)
	}
	n.others[v] = child
}

// Evaluator returns a new evaluator of e.
func (e *Expr) Evaluator() *Evaluator {
	if e == nil {
		return &Evaluator{root: &node{leaf: true, result: true}}
	}
	return &Evaluator{expr: e}
}

// Eval evaluates the expression from left to right, and asks s only for the
// fields that it comes to. An error from s, such as [fields.ErrOrientation], is
// returned as it is.
func (e *Evaluator) Eval(s *fields.Subject) (bool, error) {
	for n := e.root; n != nil; {
		if n.leaf {
			return n.result, nil
		}
		v, err := s.Get(n.field)
		if err != nil {
			return false, err
		}
		n = n.child(v)
	}
	return e.learn(s)
}

// learn runs CEL, and adds the path that it took to the tree.
func (e *Evaluator) learn(s *fields.Subject) (bool, error) {
	r := recorder{subject: s}
	out, _, err := e.expr.program.Eval(&r)
	switch {
	case r.err != nil:
		return false, r.err
	case err != nil:
		return false, fmt.Errorf("%s: %w", e.expr.quoted(), err)
	}
	result := out == types.True

	if e.nodes >= maxNodes {
		e.root, e.nodes = nil, 0
	}
	known, parent := 0, (*node)(nil)
	for n := e.root; n != nil; known++ {
		parent, n = n, n.child(r.path[known].value)
	}
	tail := &node{leaf: true, result: result}
	for i := len(r.path) - 1; i >= known; i-- {
		above := &node{field: r.path[i].field}
		above.setChild(r.path[i].value, tail)
		tail = above
	}
	if parent == nil {
		e.root = tail
	} else {
		parent.setChild(r.path[known-1].value, tail)
	}
	e.nodes += len(r.path) - known + 1
	return result, nil
}

type step struct {
	field fields.Field
	value fields.Value
}

// recorder hands CEL the fields that it asks for, and notes the first use of each.
type recorder struct {
	subject *fields.Subject
	path    []step
	seen    fields.Set
	err     error
}

func (r *recorder) Parent() cel.Activation { return nil }

func (r *recorder) ResolveName(name string) (any, bool) {
	f, err := fields.Parse(name)
	if err != nil || r.err != nil {
		return nil, false
	}
	v, err := r.subject.Get(f)
	if err == nil && v.Big != nil {
		err = fmt.Errorf("%v is %v: %w", f, v.Big, errOverflow)
	}
	if r.err = err; err != nil {
		return nil, false
	}
	if !r.seen.Has(f) {
		r.seen, r.path = r.seen.With(f), append(r.path, step{f, v})
	}
	switch f.Kind() {
	case fields.Boolean:
		return types.Bool(v.Int != 0), true
	case fields.Text:
		return types.String(v.Text), true
	}
	return types.Int(v.Int), true
}
