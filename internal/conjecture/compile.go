// Package conjecture reads and evaluates statements about the fields of a
// graph.
//
// Expressions are CEL, cut down and tightened so that a false statement cannot
// come out true: the only numbers are integers, overflow and inexact division
// are errors, and && and || do not absorb an error. There are no loops, so the
// limit on an expression's length also bounds the cost of evaluating it.
package conjecture

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/common/env"
	"cel.dev/cel-go/common/operators"
	"cel.dev/cel-go/common/overloads"
	"cel.dev/cel-go/common/types"

	"github.com/bidicat/bidicat/internal/fields"
)

// The limits on an expression.
const (
	MaxLength = 4000 // characters
	maxDepth  = 100
)

// Expr is a compiled condition on a graph. It is safe for concurrent use. The
// nil *Expr is the condition that every graph meets.
type Expr struct {
	text    string
	program cel.Program
	fields  []fields.Field
}

// String returns the expression as it was given.
func (e *Expr) String() string {
	if e == nil {
		return "true"
	}
	return e.text
}

// Fields returns the fields that the expression names, in order of appearance.
func (e *Expr) Fields() []fields.Field {
	if e == nil {
		return nil
	}
	return slices.Clone(e.fields)
}

var environment = sync.OnceValues(func() (*cel.Env, error) {
	keep := func(name string, overloadIDs ...string) *env.Function {
		f := &env.Function{Name: name}
		for _, id := range overloadIDs {
			f.Overloads = append(f.Overloads, &env.Overload{ID: id})
		}
		return f
	}
	options := []cel.EnvOption{
		cel.StdLib(cel.StdLibSubset(&env.LibrarySubset{DisableMacros: true, IncludeFunctions: []*env.Function{
			keep(operators.Conditional), keep(operators.LogicalAnd), keep(operators.LogicalOr), keep(operators.LogicalNot),
			keep(operators.Equals), keep(operators.NotEquals), keep(operators.In, overloads.InList),
			keep(operators.Less, overloads.LessInt64), keep(operators.LessEquals, overloads.LessEqualsInt64),
			keep(operators.Greater, overloads.GreaterInt64), keep(operators.GreaterEquals, overloads.GreaterEqualsInt64),
			keep(operators.Add, overloads.AddInt64, overloads.AddString), keep(operators.Subtract, overloads.SubtractInt64),
			keep(operators.Multiply, overloads.MultiplyInt64), keep(operators.Negate, overloads.NegateInt64),
			keep(overloads.TypeConvertString, overloads.IntToString),
			keep(overloads.Contains), keep(overloads.StartsWith), keep(overloads.EndsWith),
		}})),
		cel.HomogeneousAggregateLiterals(),
		cel.ParserRecursionLimit(maxDepth),
	}
	kinds := map[fields.Kind]*cel.Type{fields.Integer: cel.IntType, fields.Boolean: cel.BoolType, fields.Text: cel.StringType}
	for _, f := range fields.All() {
		options = append(options, cel.Variable(f.String(), kinds[f.Kind()]))
	}
	for _, f := range functions() {
		options = append(options, f.declaration())
	}
	return cel.NewCustomEnv(options...)
})

// Compile reads a condition. An error gives the position, the cause and, for
// the usual slips, what to write instead.
func Compile(text string) (*Expr, error) {
	text = strings.TrimSpace(text)
	switch n := utf8.RuneCountInString(text); {
	case n == 0:
		return nil, errors.New("the expression is empty")
	case n > MaxLength:
		return nil, fmt.Errorf("the expression has %d characters, past the limit of %d", n, MaxLength)
	}
	e := &Expr{text: text}
	if err := e.compile(); err != nil {
		return nil, err
	}
	return e, nil
}

func (e *Expr) compile() error {
	celEnv, err := environment()
	if err != nil {
		return err
	}
	if err := e.checkSpelling(); err != nil {
		return err
	}
	tree, issues := celEnv.Parse(e.text)
	if issues.Err() != nil {
		return e.explain(issues)
	}
	if err := e.checkNodes(tree.NativeRep()); err != nil {
		return err
	}
	// The tree is checked as it was written, so that an error speaks of the user's own operators.
	checked, issues := celEnv.Check(tree)
	if issues.Err() != nil {
		return e.explain(issues)
	}
	if !checked.OutputType().IsExactType(cel.BoolType) {
		return fmt.Errorf("%s is a value, not a condition: compare it with something", e.quoted())
	}
	stopAtErrors(checked.NativeRep())
	e.program, err = celEnv.Program(checked)
	return err
}

// stopAtErrors rewrites a && b as a ? b : false, and a || b as a ? true : b.
// CEL's own operators would drop an error in a whenever b settles the result.
func stopAtErrors(tree *ast.AST) {
	build, id := ast.NewExprFactory(), ast.MaxID(tree)
	ast.PostOrderVisit(tree.Expr(), ast.NewExprVisitor(func(node ast.Expr) {
		args := node.AsCall().Args()
		id++
		switch node.AsCall().FunctionName() {
		case operators.LogicalAnd:
			node.SetKindCase(build.NewCall(node.ID(), operators.Conditional, args[0], args[1], build.NewLiteral(id, types.False)))
		case operators.LogicalOr:
			node.SetKindCase(build.NewCall(node.ID(), operators.Conditional, args[0], build.NewLiteral(id, types.True), args[1]))
		}
	}))
}
