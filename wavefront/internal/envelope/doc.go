// Package envelope builds Voronoi diagrams of points and segments with additive and multiplicative
// weights. A site reaches a point at time (distance − offset)/weight, and the diagram is the
// lower envelope of those times over the plane, in the view of Edelsbrunner and Seidel.
//
// # Terms
//
// In (x, y, t), the time of a point or of a segment's end is a cone, and that of each of a segment's
// two sides is a plane. These are the site's fronts. Upright planes separate the fronts of one
// segment: a wall stands across each end, and the spine stands along it. A surface is a front, a
// wall or a spine. It holds where it gives the site's true time, or borders a front that does.
//
// An event, in lower case, is any point (x, y, t). A vertex is an event on the envelope that three
// surfaces fix, or the apex of a cone. A piece is a stretch of a bisector between vertices. The
// caller sees only the Voronoi vertices, which have three or more sites and are called nodes, and
// the edges, which are chains of pieces. The way from one point to another is the vector between them.
//
// # Method
//
// There are two methods of finding the vertices and pieces, and build in diagram.go chooses.
//
// Subdivision serves any sites. A quadtree with proved bounds lists the candidates: the pairs and
// triples of surfaces that may come first together. Each triple is solved exactly for vertices, and
// each pair's bisector is cut at its vertices, with one exact test to keep or drop each piece.
// The invariant is that floats only ever rule out what is proved late. A needless candidate costs
// time, and cannot change the answer.
//
// Randomised incremental insertion serves outlines: sites of one weight and one offset, some
// of which share an end. Both methods then assemble the edges and faces in the same way.
//
// # Files
//
// In reading order, with an overview at the head of each mechanism:
//
//	site, diagram                the surfaces, and the phases of Build
//	frames, contacts, shared     scaling the input, refusing sites that cross, and shared ends
//	interval, workspace          the float filter, and the memory for exact numbers
//
//	search, candidates, prune    the quadtree, and the bounds that prune its squares
//	sectors, farfield            the unbounded rest of the plane
//	timebounds                   how late each site can still come first
//	linearize                    many sites that tie at a point, or nearly do
//	collinear, hull              many sites on a line, or along a side of the convex hull
//
//	formulas, solve, parallel    where three surfaces meet
//	nearest, ties, reference     whether another site comes there sooner
//	vertices                     listing each vertex once
//	bisector, positions          the curve of two fronts, and the order along it
//	pieces, owners               the stretches that come first, and who owns each side
//
//	insertion, conflict, dual    the second method
//
//	assemble, cuts, faces, holes edges and faces
//	parts, events, front         what a caller reads from a diagram
//	flatten, validate            drawing and checking it
package envelope
