package stagetest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
)

// A source is a formula file, by function. It is interpreted as it is written, so
// the truth shares nothing with the generator.
type source map[string]*ast.FuncDecl

func readSource() (source, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "formulas.go", nil, 0)
	if err != nil {
		return nil, err
	}
	functions := source{}
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			functions[fn.Name.Name] = fn
		}
	}
	return functions, nil
}

// params returns the names of a function's parameters, and which are areas.
func (s source) params(function string) (names []string, areas []bool) {
	for _, field := range s[function].Type.Params.List {
		for _, name := range field.Names {
			names, areas = append(names, name.Name), append(areas, fmt.Sprint(field.Type) == "area")
		}
	}
	return names, areas
}

func (s source) call(function string, args []*big.Rat) []*big.Rat {
	scope := map[string]*big.Rat{}
	names, _ := s.params(function)
	for i, name := range names {
		scope[name] = args[i]
	}
	body := s[function].Body.List
	for _, statement := range body[:len(body)-1] {
		assignment := statement.(*ast.AssignStmt)
		for i, value := range s.values(scope, assignment.Rhs...) {
			scope[assignment.Lhs[i].(*ast.Ident).Name] = value
		}
	}
	return s.values(scope, body[len(body)-1].(*ast.ReturnStmt).Results...)
}

var operations = map[token.Token]func(z, x, y *big.Rat) *big.Rat{token.ADD: (*big.Rat).Add, token.SUB: (*big.Rat).Sub, token.MUL: (*big.Rat).Mul}

func (s source) values(scope map[string]*big.Rat, exprs ...ast.Expr) (values []*big.Rat) {
	for _, e := range exprs {
		switch e := e.(type) {
		case *ast.ParenExpr:
			values = append(values, s.values(scope, e.X)...)
		case *ast.BasicLit:
			constant, _ := new(big.Rat).SetString(e.Value)
			values = append(values, constant)
		case *ast.Ident:
			values = append(values, scope[e.Name])
		case *ast.CallExpr:
			values = append(values, s.call(e.Fun.(*ast.Ident).Name, s.values(scope, e.Args...))...)
		case *ast.UnaryExpr:
			values = append(values, new(big.Rat).Neg(s.values(scope, e.X)[0]))
		case *ast.BinaryExpr:
			operands := s.values(scope, e.X, e.Y)
			values = append(values, operations[e.Op](new(big.Rat), operands[0], operands[1]))
		}
	}
	return values
}
