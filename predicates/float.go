package predicates

import "math"

// Orient2D is Positive if a, b, c turn counter-clockwise, Negative if they turn
// clockwise, and Zero if they are collinear.
//
// Like Orient3D, InCircle and InSphere, it is exact for all finite coordinates,
// has the sign of Shewchuk's predicate, and is negated by swapping two points.
func Orient2D(a, b, c *[2]float64) Sign { return orient2dFloat(a, b, c) }

// Orient3D is Positive if d is below the plane of a, b, c, which turn
// counter-clockwise when seen from above, and Zero if the four are coplanar.
func Orient3D(a, b, c, d *[3]float64) Sign { return orient3dFloat(a, b, c, d) }

// InCircle is Positive if d is inside the circle through a, b, c, given that they
// turn counter-clockwise, and Zero if the four are on one circle or line.
func InCircle(a, b, c, d *[2]float64) Sign { return incircleFloat(a, b, c, d) }

// InSphere is Positive if e is inside the sphere through a, b, c, d, given that
// their Orient3D is Positive, and Zero if the five are on one sphere or plane.
func InSphere(a, b, c, d, e *[3]float64) Sign { return insphereFloat(a, b, c, d, e) }

// floatSign returns the sign of a number that is not zero, without a branch.
func floatSign(x float64) Sign { return Sign(int64(math.Float64bits(x))>>63 | 1) }
