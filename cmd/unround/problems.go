package main

import (
	"slices"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/caps"
	"github.com/unround/unround/cmd/unround/internal/problem/clusters"
	"github.com/unround/unround/cmd/unround/internal/problem/delaunay"
	"github.com/unround/unround/cmd/unround/internal/problem/enclose"
	"github.com/unround/unround/cmd/unround/internal/problem/medialaxis"
	"github.com/unround/unround/cmd/unround/internal/problem/predicate"
	"github.com/unround/unround/cmd/unround/internal/problem/regions"
	"github.com/unround/unround/cmd/unround/internal/problem/spherevoronoi"
	"github.com/unround/unround/cmd/unround/internal/problem/stab"
	"github.com/unround/unround/cmd/unround/internal/problem/voronoi"
	"github.com/unround/unround/cmd/unround/internal/problem/weber"
)

// problems lists the problem commands.
var problems = []problem.Problem{
	regions.Problem, weber.Problem, voronoi.Problem, stab.Problem, clusters.Hausdorff, clusters.FarthestColor,
	spherevoronoi.Problem, caps.Cap, caps.Cover, delaunay.Problem, enclose.Problem, medialaxis.Problem,
}

// kinds lists what the oracle serves: the problems, and then the predicates.
func kinds() []problem.Problem {
	all := slices.Clone(problems)
	for _, name := range predicate.Names() {
		p, _ := predicate.Named(name)
		all = append(all, p)
	}
	return all
}
