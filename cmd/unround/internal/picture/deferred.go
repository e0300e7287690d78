package picture

// The parts of a picture or a map are listed on one thread and written on many. So a costly
// part is listed as a function that builds it, or returns false to leave it out. The threads
// that write call many such functions at once.

// A deferred is in each kind of part, and is nil in one that is built.
type deferred[T any] struct{ build func() (T, bool) }

func (d deferred[T]) or(built T) (T, bool) {
	if d.build == nil {
		return built, true
	}
	return d.build()
}

// Deferred stands for the feature that build returns.
func Deferred(build func() (Feature, bool)) Feature { return Feature{later: deferred[Feature]{build}} }

// DeferredShape stands for the shape that build returns, which must have no label.
func DeferredShape(build func() (Shape, bool)) Shape { return Shape{later: deferred[Shape]{build}} }

// DeferredFact stands for the fact that build returns.
func DeferredFact(build func() (Fact, bool)) Fact { return Fact{later: deferred[Fact]{build}} }
