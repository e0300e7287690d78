package stabbing

import "github.com/unround/unround/internal/job"

// A growth follows the size of the answer over random samples, each three times the last. An
// instance of quadratic size would take minutes to reach the limit, and this refuses it in seconds.
type growth struct{ last int }

// leastTrustedSize is the least size whose growth is trusted.
const leastTrustedSize = 20_000

// check refuses an instance if a sample's answer grew about ninefold, and at that rate all n
// segments would pass the limit four times over.
func (g *growth) check(j *job.Job, size, sample, n int, subject, unit string) error {
	quadratic := size >= leastTrustedSize && size >= 7*g.last && size >= 20*sample
	if g.last = size; !quadratic {
		return nil
	}
	scale := int64(n / sample)
	return j.CheckSize(min(scale*scale, 1<<30)*int64(size)/4, "judging by a sample, "+subject, unit)
}
