package kdtree

// Neighbours finds the circles that may meet each circle of a tree. It searches from the root only
// once for a leaf, so ask about circles in ascending order. It is for one goroutine.
type Neighbours struct {
	Tree *Tree
	leaf int
	near []int // in order, nodes that hold all the circles that may meet one of the leaf
}

// mostNear is about how many nodes a leaf keeps. Its box can meet far more than any of its circles does.
const mostNear = 48

// Each visits in ascending order the circles that may meet one, which is among them.
func (n *Neighbours) Each(circle int, visit func(other int)) {
	if leaf := n.Tree.LeafOf(circle); leaf != n.leaf {
		n.leaf, n.near = leaf, n.near[:0]
		n.collect(1)
	}
	for _, node := range n.near {
		n.visitUnder(node, &n.Tree.Items[circle], visit)
	}
}

func (n *Neighbours) collect(node int) {
	switch t := n.Tree; {
	case !CirclesMayMeet(&t.Nodes[n.leaf], &t.Nodes[node]):
	case t.IsLeaf(node) || len(n.near) >= mostNear:
		n.near = append(n.near, node)
	default:
		n.collect(2 * node)
		n.collect(2*node + 1)
	}
}

func (n *Neighbours) visitUnder(node int, circle *Box, visit func(other int)) {
	switch t := n.Tree; {
	case !CirclesMayMeet(circle, &t.Nodes[node]):
	case t.IsLeaf(node):
		for other, to := t.Range(node); other < to; other++ {
			if CirclesMayMeet(circle, &t.Items[other]) {
				visit(other)
			}
		}
	default:
		n.visitUnder(2*node, circle, visit)
		n.visitUnder(2*node+1, circle, visit)
	}
}
