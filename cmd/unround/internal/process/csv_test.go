package process

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle"
)

func TestCSVIsExact(t *testing.T) {
	in := oracle.Instance{Columns: []string{"x", "y", "z"}, Rows: [][]float64{{0.1, math.Copysign(0, -1), -1e22}}}
	require.Equal(t, "x,y,z\n0.1000000000000000055511151231257827021181583404541015625,0,-10000000000000000000000\n", string(CSV(in)))
}
