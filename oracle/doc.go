// Package oracle holds other solvers against the exact ones.
//
// A [Question] is an instance in a solver's own types, such as [Regions] or [Voronoi].
//
//   - [Check] judges and grades an answer to one: a typed struct such as [RegionsAnswer], or JSON of the same shape.
//   - [Audit] lists its degeneracies.
//   - A [Kind] generates degenerate instances in float64, and a [Hunt] runs a solver on them, within its [Domain], and shrinks
//     what it gets wrong. Package fuzz does that under go test -fuzz.
//
// # How it works
//
// The truth is never written down. The claim is parsed once (internal/claim), and the kind's judge walks the
// fields that it has, asking the solved instance for each. What all judges share is in internal/judge, and what
// all diagrams share is in internal/diagram; read those first. An answer that differs is then graded, by
// internal/grade and each kind's grade files. Each family of kinds then has one folder:
// internal/circles (regions, weber), points (delaunay, enclose), sites (voronoi), outlines (medial-axis), segments,
// places (the sphere) and signs. A field that a judge learns needs a test in its grader too, or any difference in it
// passes for rounding. Here, a kind has one file with its question and
// answer types, and one line in the list in kind.go.
package oracle
