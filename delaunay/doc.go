// Package delaunay builds Delaunay and regular triangulations in the plane, with their convex hull and
// their Voronoi or power cells. It is exact on any input, uses all cores, and rounds every number correctly.
//
// [Triangulate] takes float64 points and returns flat triangles. [Build] and [BuildFromFloat64] return
// a [Triangulation], which also has the hull, the nodes and cells of the dual diagram, and point location.
//
// A site may have a weight w of either sign, such as the square of a radius. The power of a point p is
// then |p − site|² − w, and a site's cell is where its power is least. Without weights that is the Voronoi
// cell. A site whose cell has no interior is hidden and takes no further part; of identical sites the
// first stays. A node is a Voronoi vertex, where three or more cells meet. If four or more do, their sites make
// a convex polygon, and the triangulation cuts it in one of several valid ways.
//
// Sites are named by their rows, which are their indexes in the input. A Triangulation never changes, and
// any number of goroutines may use it. It is the same on every run and platform, and for any number of threads.
//
// # Method
//
// Lift each site to the height x² + y² − w. The triangles are the lower faces of the convex hull of the lifted
// sites. They are built by Bowyer and Watson's insertion: walk to the triangle that holds the new site, remove
// all the triangles that it conflicts with by lying below their planes, and join it to the boundary of that cavity.
// A vertex at infinity closes the mesh, so the hull is no special case. The invariant is that after each
// insertion the mesh is the lower hull of the lifted sites so far. The order of insertion is the biased
// randomised one of Amenta, Choi and Rote, with each round along a Hilbert curve.
//
// Threads share the mesh without locks. The sites are numbered along that curve and cut into
// runs, and a triangle belongs to a run if all its corners do. An insertion that would enter any other
// triangle waits for a later pass with longer runs. The runs depend on the input alone.
//
// In reading order:
//
//   - triangulation.go has Build, which calls each step.
//   - site.go, siteset.go and hilbert.go choose the sites' number type and their order.
//   - formulas.go and kernel.go give the exact signs.
//   - mesh.go is the data structure, insert.go inserts one site, and passes.go shares the
//     sites among threads. collinear.go handles sites that are all on one line.
//   - nodes.go and nodeorder.go give the Voronoi vertices, and cell.go, clip.go and polygon.go the cells.
//   - locate.go finds the cell or triangle of a point, and validate.go checks a result.
package delaunay

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
