package oracle

import (
	"cmp"
	"context"

	"github.com/unround/unround/oracle/internal/audit"
)

// A Report lists the degeneracies of an instance.
type Report struct {
	Findings []Finding
	Near     []Finding // within a millionth of the instance's size, closest first
	Notes    []string  // what was not looked for
	digest   audit.Digest
	options  Options
}

// A Finding is a degeneracy, such as "tangent" or "crowded-node", with its rows.
type Finding struct {
	Kind   string
	Rows   []int
	Margin float64 // of a near one, as a share of the instance's size
}

// Degenerate reports whether there is any finding.
func (r *Report) Degenerate() bool { return len(r.Findings) > 0 }

// Audit solves an instance and lists its degeneracies.
func Audit(ctx context.Context, q Question, opts Options) (*Report, error) {
	t, err := opts.solve(ctx, q)
	if err != nil {
		return nil, err
	}
	found, r := audit.Report{Context: ctx, Options: opts.solving()}, &Report{options: opts}
	if err := cmp.Or(t.Audit(&found), ctx.Err()); err != nil {
		return nil, err
	}
	found.Sort()
	r.Findings, r.Near, r.Notes = findings(found.Findings), findings(found.Near), found.Notes
	t.Combinatorics(&r.digest)
	return r, nil
}

func findings(found []audit.Finding) (list []Finding) {
	for _, f := range found {
		list = append(list, Finding(f))
	}
	return list
}

// Differs reports whether another instance, such as this one rounded to float64, has another
// combinatorial answer: other counts, or other rows at some part.
func (r *Report) Differs(ctx context.Context, other Question) (bool, error) {
	t, err := r.options.solve(ctx, other)
	if err != nil {
		return false, err
	}
	var digest audit.Digest
	t.Combinatorics(&digest)
	return digest != r.digest, nil
}
