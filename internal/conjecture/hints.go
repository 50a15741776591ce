package conjecture

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common"
	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/common/operators"
	"cel.dev/cel-go/common/types"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/internal/fields"
)

var (
	tokenPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w+|<=>|<->|<==>|==>|===|!==|[=!<>]=|=[<>]|->|<>|[~/]=|&&|\|\||\*\*|//|\S`)
	})
	typePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:A1\(2\)|0|A[1-9]\d*|C[2-9]|D[4-9]|[CD][1-9]\d+|E[678])$`)
	})
)

// families are the letters of the types. No graph has type E, which is a statement that one may check.
var families = []string{"A", "C", "D", "E"}

// instead returns what to write for a token of another language, or "".
func instead(token string) string {
	switch strings.ToLower(token) {
	case "=", "===", "is":
		return "write == to compare"
	case "and", "&", "∧":
		return "write &&"
	case "or", "|", "∨":
		return "write ||"
	case "not", "~", "¬":
		return "write !, as in !balanced or !(rank in [1, 2])"
	case "<>", "~=", "/=", "!==", "≠":
		return "write !="
	case "=<", "≤":
		return "write <="
	case "≥":
		return "write >="
	case "=>", "==>", "->", "implies", "⇒", "→":
		return "write !(a) || b for an implication, or give a as the hypothesis"
	case "<=>", "<==>", "<->", "iff", "⇔", "↔":
		return "write (a) == (b) for an equivalence"
	case "if", "then", "else":
		return "write c ? a : b for a choice, or give the condition as the hypothesis"
	case "^", "**", "²", "³":
		return "write pow(a, b)"
	case "//", "floor": // CEL would skip the rest of the line after // as a comment
		return "write div(a, b) to divide and round down"
	case "mod":
		return "write a % b"
	case "×", "·":
		return "write *"
	case "−", "–":
		return "write a plain -"
	case "“", "”", "‘", "’":
		return `write plain quotes, as in "D4"`
	}
	return ""
}

// checkSpelling finds the slips that CEL's parser reports obscurely or not at all.
func (e *Expr) checkSpelling() error {
	compared := []bool{false} // for each open bracket: whether the present operand of && or || has a comparison
	previous := "("
	for _, span := range tokenPattern().FindAllStringIndex(e.text, -1) {
		token := e.text[span[0]:span[1]]
		fail := func(format string, args ...any) error {
			return e.errorAt(utf8.RuneCountInString(e.text[:span[0]]), fmt.Sprintf(format, args...))
		}
		if hint := instead(token); hint != "" {
			return fail("%s is not understood: %s", token, hint)
		}
		last := len(compared) - 1
		switch token {
		case "(", "[":
			compared = append(compared, false)
		case ")", "]":
			compared = compared[:max(last, 1)]
		case "&&", "||", "?", ":", ",":
			compared[last] = false
		case "==", "!=", "<", "<=", ">", ">=", "in":
			if compared[last] {
				return fail("comparisons do not chain: join them with &&, or add parentheses")
			}
			compared[last] = true
		case "!":
			if previous == ")" || isWord(previous) {
				return fail("! stands before a condition: write factorial(n) for a factorial")
			}
		}
		if isWord(token) && !isDigit(token[0]) && isDigit(previous[0]) && token != "in" || isNumberThenName(token) {
			return fail("write * between the factors of a product")
		}
		previous = token
	}
	return nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWord(token string) bool { return isDigit(token[0]) || 'a' <= token[0] && token[0] <= 'z' }

func isNumberThenName(token string) bool {
	_, err := fields.Parse(strings.TrimLeft(token, "0123456789"))
	return isDigit(token[0]) && err == nil
}

// checkNodes refuses the parts of CEL that have no place here, and notes the fields in use.
func (e *Expr) checkNodes(tree *ast.AST) (err error) {
	ast.PreOrderVisit(tree.Expr(), ast.NewExprVisitor(func(node ast.Expr) {
		if problem := e.checkNode(node); problem != "" && err == nil {
			err = e.errorIn(tree.SourceInfo().GetStartLocation(node.ID()), problem)
		}
	}))
	return err
}

func (e *Expr) checkNode(node ast.Expr) (problem string) {
	switch node.Kind() {
	case ast.IdentKind:
		name := node.AsIdent()
		f, err := fields.Parse(name)
		switch lower := strings.ToLower(name); {
		case lower == "true" || lower == "false":
			return "write " + lower
		case err != nil && slices.Contains(families, strings.TrimRight(name, "0123456789")):
			return fmt.Sprintf("a type needs quotes, as in '\"%s\"'; a shell removes the outer pair", name)
		case err != nil:
			return err.Error()
		case !slices.Contains(e.fields, f):
			e.fields = append(e.fields, f)
		}
	case ast.LiteralKind:
		switch node.AsLiteral().(type) {
		case types.Int, types.Bool, types.String:
		case types.Double:
			return "arithmetic is exact, and has no floating point: multiply out, as in 2*a <= 3*b"
		default:
			return "the only values are integers, true, false and text in quotes"
		}
	case ast.CallKind:
		return checkCall(node.AsCall())
	case ast.ListKind:
	default:
		return "there are no maps, messages or members here"
	}
	return ""
}

func checkCall(call ast.CallExpr) (problem string) {
	name, args := call.FunctionName(), call.Args()
	switch _, isOperator := operators.FindReverse(name); {
	case name == operators.Equals || name == operators.NotEquals:
		return checkType(args[0], args[1]) + checkType(args[1], args[0])
	case name == operators.In:
		for _, element := range args[1].AsList().Elements() {
			if problem := checkType(args[0], element); problem != "" {
				return problem
			}
		}
	case name == operators.Index:
		return "a list can only stand after in"
	case !isOperator && !slices.Contains(functionNames(), name):
		return fmt.Sprintf("there is no function %s; there are %s", name, strings.Join(functionNames(), ", "))
	}
	return ""
}

func functionNames() []string {
	var names []string
	for _, f := range functions() {
		if _, isOperator := operators.FindReverse(f.name); !isOperator {
			names = append(names, f.name)
		}
	}
	return append(names, "string", "contains", "startsWith", "endsWith")
}

// checkType refuses a misspelt type, since dynkin != "d4" would hold for every graph.
func checkType(field, literal ast.Expr) (problem string) {
	text, ok := literal.AsLiteral().(types.String)
	if !ok {
		return ""
	}
	switch field.AsIdent() {
	case fields.Dynkin.String(), fields.GramDynkin.String():
		return checkDynkin(string(text))
	case fields.Family.String():
		if text != "" && !slices.Contains(families, string(text)) {
			return fmt.Sprintf(`%q is no family: they are "A", "C", "D" and ""`, text)
		}
	}
	return ""
}

// checkDynkin refuses every spelling but the one that the fields have.
func checkDynkin(text string) (problem string) {
	names := strings.Split(text, "+")
	for _, name := range names {
		other, ok := map[string]string{"C1": "A1(2)", "D2": "A1+A1", "D3": "A3"}[name]
		switch {
		case ok:
			return fmt.Sprintf("the type %s is spelt %s", name, other)
		case !typePattern().MatchString(name):
			return fmt.Sprintf(`%q is no Dynkin type: they are spelt like "D4", "A1+A1" and "A2+0"`, text)
		}
	}
	slices.SortFunc(names, func(x, y string) int { return parseType(x).Compare(parseType(y)) })
	if sorted := strings.Join(names, "+"); sorted != text {
		return fmt.Sprintf("the components of a type are sorted: write %q", sorted)
	}
	return ""
}

// parseType takes a name that matches typePattern.
func parseType(name string) form.Type {
	if family := form.Family(name); family == form.TwiceA1 || family == form.Zero {
		return form.Type{Family: family, Rank: 1}
	}
	rank, _ := strconv.Atoi(name[1:]) // on overflow the largest int, which sorts last
	return form.Type{Family: form.Family(name[:1]), Rank: rank}
}

// explain words the first error of CEL's parser or checker.
func (e *Expr) explain(issues *cel.Issues) error {
	first := issues.Errors()[0]
	message := first.Message
	if rest, ok := strings.CutPrefix(message, "found no matching overload for '"); ok {
		name, operands, _ := strings.Cut(strings.TrimSuffix(rest, "'"), "' applied to '")
		message = fmt.Sprintf("%s does not apply to %s", strings.Trim(name, "_@"), operands)
		switch {
		case name == operators.LogicalNot:
			message += ": put the condition after it in parentheses"
		case strings.Contains(operands, "bool") && strings.Contains(operands, "int"):
			message += ": write (c ? 1 : 0) to use a condition as a number"
		}
	} else if strings.Contains(message, "'<EOF>'") {
		message = "the expression ends too early"
	} else {
		message, _, _ = strings.Cut(strings.TrimPrefix(message, "Syntax error: "), " expecting ")
	}
	return e.errorIn(first.Location, message)
}

func (e *Expr) errorIn(at common.Location, problem string) error {
	offset, _ := common.NewTextSource(e.text).LocationOffset(at)
	return e.errorAt(max(int(offset), 0), problem)
}

func (e *Expr) errorAt(offset int, problem string) error {
	return fmt.Errorf("%s, at character %d: %s", e.quoted(), offset+1, problem)
}

// quoted returns the start of the expression, on one line.
func (e *Expr) quoted() string {
	const most = 80
	text := []rune(strings.Join(strings.Fields(e.text), " "))
	if len(text) > most {
		return "`" + string(text[:most]) + "...`"
	}
	return "`" + string(text) + "`"
}
