package problem

import (
	"context"

	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// ReadQueries reads the file of --locate, if there is one, for the plane or a line.
func ReadQueries(path string, planar bool, s Settings) (queries []predicates.Point, _ error) {
	if path == "" {
		return nil, nil
	}
	schema := table.Schema{Fields: []table.Field{{Name: "x"}, {Name: "y"}}, Needs: [][]string{{"x", "y"}}, Layouts: [][]string{{"x", "y"}, {"x", "y", "w"}}}
	if !planar {
		schema = table.Schema{Fields: []table.Field{{Name: "x"}}, Needs: [][]string{{"x"}}, Layouts: [][]string{{"x"}}}
	}
	points, err := s.Read(path, schema)
	if err != nil {
		return nil, err
	}
	for row := range points.Len() {
		queries = append(queries, predicates.Point{X: points.Column("x").Value(row), Y: points.Column("y").Value(row)})
	}
	return queries, nil
}

// LocateAll answers the queries of --locate, of which there may be none.
func LocateAll[T any](ctx context.Context, opts job.Options, queries []T, locate func(T) []int) ([][]int, error) {
	if queries == nil {
		return nil, nil
	}
	j, located := job.New(ctx, opts, 0, 0), make([][]int, len(queries))
	j.Phase("locate")
	return located, j.For(len(queries), 256, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			located[i] = locate(queries[i])
		}
		return nil
	})
}
