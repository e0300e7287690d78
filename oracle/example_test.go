package oracle_test

import (
	"context"
	"fmt"

	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

func ExampleCheck() {
	left, _ := predicates.CircleFromFloat64(0, 0, 5)
	right, _ := predicates.CircleFromFloat64(6, 0, 5)
	question := oracle.Regions{Circles: []predicates.Circle{left, right}}
	answer := oracle.RegionsAnswer{Vertices: []oracle.Vertex{{Point: &oracle.Point{X: 3, Y: 4}}, {Point: &oracle.Point{X: 3, Y: -4.5}}}}
	verdict, _ := oracle.Check(context.Background(), question, answer, oracle.Options{})
	fmt.Println(verdict.Right(), verdict.Differences[0].Text)
	// Output: false vertices[1].y is -4.5, but should be -4: off by 0.5, where 6e-09 is allowed
}

func ExampleAudit() {
	left, _ := predicates.CircleFromFloat64(0, 0, 1)
	right, _ := predicates.CircleFromFloat64(3, 4, 4)
	report, _ := oracle.Audit(context.Background(), oracle.Regions{Circles: []predicates.Circle{left, right}}, oracle.Options{})
	fmt.Println(report.Findings[0].Kind, report.Findings[0].Rows)
	// Output: tangent [0 1]
}

func ExampleHunt() {
	kind, _ := oracle.NewKind("regions", nil)
	// This solver forgets that equal circles count once.
	solver := func(_ context.Context, in oracle.Instance) (any, error) {
		return oracle.RegionsAnswer{Counts: oracle.Counts{Circles: new(len(in.Rows))}}, nil
	}
	result, _ := oracle.Hunt{Kind: kind}.Run(context.Background(), solver)
	fmt.Println(len(result.Failure.Instance.Rows), "rows:", result.Failure.Why[0])
	// Output: 2 rows: counts.circles is 2, but should be 1
}
