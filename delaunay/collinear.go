package delaunay

import "github.com/unround/unround/internal/job"

// buildCollinear handles sites on one line. Those that stay are the corners of the lower hull of the lifted ones.
func (t *Triangulation) buildCollinear(j *job.Job) error {
	sites := make([]int32, len(t.leaving))
	for i := range sites {
		sites[i] = int32(i)
	}
	sortUnlessStopped(j, sites, t.comparePlaces)
	k, chain := kernel{&t.siteSet, j.Kernel()}, sites[:0]
	for _, site := range sites {
		for len(chain) >= 2 && j.Err() == nil && k.belowChord(chain[len(chain)-2], chain[len(chain)-1], site) <= 0 {
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, site)
	}
	if t.hull = chain; len(chain) >= 2 {
		t.buildChain(chain)
	}
	return j.Err()
}
