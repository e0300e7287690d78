package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A formula is a function with its calls expanded, as straight-line steps.
type formula struct {
	name    string
	stages  []string
	params  []*step
	steps   []*step // operands come first; no step is repeated
	results []*step
}

// A step is a parameter (op IDENT), a constant (op INT), or left op right.
type step struct {
	op          token.Token
	left, right *step
	name        string
	degree      int
}

var degrees = map[string]int{"length": 1, "area": 2}

func parseFormulas(source []byte) (pkg string, formulas []*formula, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments)
	if err != nil {
		return "", nil, err
	}
	functions := map[string]*ast.FuncDecl{}
	var ordered []*ast.FuncDecl
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			functions[fn.Name.Name] = fn
			ordered = append(ordered, fn)
		}
	}
	for _, fn := range ordered {
		f := &formula{name: fn.Name.Name, stages: stagesOf(fn)}
		if f.stages == nil {
			continue
		}
		for _, field := range fn.Type.Params.List {
			degree, known := degrees[fmt.Sprint(field.Type)]
			if !known {
				return "", nil, fmt.Errorf("%s: a parameter must be a length or an area", f.name)
			}
			for _, name := range field.Names {
				f.params = append(f.params, &step{op: token.IDENT, name: name.Name, degree: degree})
			}
		}
		x := expander{formula: f, functions: functions}
		if f.results = x.call(fn, f.params); x.err != nil {
			return "", nil, fmt.Errorf("%s: %w", f.name, x.err)
		}
		f.dropUnusedSteps()
		formulas = append(formulas, f)
	}
	return file.Name.Name, formulas, nil
}

func stagesOf(fn *ast.FuncDecl) []string {
	if fn.Doc == nil {
		return nil
	}
	for _, comment := range fn.Doc.List {
		if list, ok := strings.CutPrefix(comment.Text, "//stages:"); ok {
			return strings.Fields(list)
		}
	}
	return nil
}

func (f *formula) dropUnusedSteps() {
	used := map[*step]bool{}
	for _, s := range f.results {
		used[s] = true
	}
	for _, s := range slices.Backward(f.steps) {
		if used[s] {
			used[s.left], used[s.right] = true, true
		}
	}
	f.steps = slices.DeleteFunc(f.steps, func(s *step) bool { return !used[s] })
	for i, s := range f.steps {
		s.name = fmt.Sprint("t", i)
	}
}

// An expander runs a function on steps instead of numbers.
type expander struct {
	*formula
	functions map[string]*ast.FuncDecl
	err       error
}

func (x *expander) call(fn *ast.FuncDecl, args []*step) []*step {
	if fn.Type.Params.NumFields() != len(args) {
		return x.fail(fmt.Errorf("wrong number of arguments for %s", fn.Name))
	}
	scope := map[string]*step{}
	for _, field := range fn.Type.Params.List {
		for _, name := range field.Names {
			scope[name.Name], args = args[0], args[1:]
		}
	}
	for _, statement := range fn.Body.List {
		switch s := statement.(type) {
		case *ast.ReturnStmt:
			return x.values(s.Results, scope)
		case *ast.AssignStmt:
			values := x.values(s.Rhs, scope)
			if len(values) != len(s.Lhs) {
				return x.fail(errors.New("an assignment has the wrong number of values"))
			}
			for i, target := range s.Lhs {
				scope[fmt.Sprint(target)] = values[i]
			}
		default:
			return x.fail(errors.New("only assignments and a return are allowed"))
		}
	}
	return x.fail(errors.New("no return"))
}

func (x *expander) fail(err error) []*step {
	if x.err == nil {
		x.err = err
	}
	return nil
}

func (x *expander) values(exprs []ast.Expr, scope map[string]*step) (values []*step) {
	for _, e := range exprs {
		values = append(values, x.value(e, scope)...)
	}
	return values
}

func (x *expander) value(e ast.Expr, scope map[string]*step) []*step {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return x.value(e.X, scope)
	case *ast.BasicLit:
		return []*step{{op: token.INT, name: e.Value}}
	case *ast.Ident:
		if s := scope[e.Name]; s != nil {
			return []*step{s}
		}
	case *ast.CallExpr:
		if fn := x.functions[fmt.Sprint(e.Fun)]; fn != nil {
			return x.call(fn, x.values(e.Args, scope))
		}
	case *ast.UnaryExpr:
		if operand := x.value(e.X, scope); e.Op == token.SUB && len(operand) == 1 {
			return x.combine(token.SUB, &step{op: token.INT, name: "0", degree: operand[0].degree}, operand[0])
		}
	case *ast.BinaryExpr:
		if operands := x.values([]ast.Expr{e.X, e.Y}, scope); len(operands) == 2 {
			return x.combine(e.Op, operands[0], operands[1])
		}
	}
	return x.fail(fmt.Errorf("cannot expand the expression at byte %d", e.Pos()))
}

func (x *expander) combine(op token.Token, left, right *step) []*step {
	degree := left.degree + right.degree
	if op != token.MUL {
		if degree = left.degree; op != token.ADD && op != token.SUB || degree != right.degree {
			return x.fail(fmt.Errorf("%s joins degrees %d and %d", op, left.degree, right.degree))
		}
	}
	for _, s := range x.steps {
		if s.op == op && (s.left == left && s.right == right || op != token.SUB && s.left == right && s.right == left) {
			return []*step{s}
		}
	}
	s := &step{op: op, left: left, right: right, degree: degree}
	x.steps = append(x.steps, s)
	return []*step{s}
}
