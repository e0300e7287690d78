package oracle

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle/internal/family"
)

// The digests were made by commit 696220d, which is format version 1. They must never change.
func TestSeedsAndCorporaKeepTheirMeaning(t *testing.T) {
	for _, c := range []struct {
		kind               string
		families           int
		generated, decoded string
	}{
		{"regions", 20, "1a6329ee50355919", "9fd718dc34bc3e3b"},
		{"weber", 20, "927584e53c946589", "9b2d1facd2a2edf1"},
		{"voronoi", 28, "859df3119e53436d", "9a55212e371ffc86"},
		{"stab", 20, "1d09f75b81f6f005", "9fb630b80639f2e3"},
		{"hausdorff", 20, "1d09f75b81f6f005", "9fb630b80639f2e3"},
		{"farthest-color", 20, "1d09f75b81f6f005", "9fb630b80639f2e3"},
		{"sphere-voronoi", 8, "d5cb47fa80430da6", "3e991ade6274de68"},
		{"sphere-cap", 8, "d5cb47fa80430da6", "3e991ade6274de68"},
		{"sphere-cover", 8, "d5cb47fa80430da6", "3e991ade6274de68"},
		{"incircle", 8, "8205fadc338fd0f3", "ea67b0569b8c4e7d"},
		{"insphere", 8, "f556dd9f87e6f634", "557ffacbe37f78ff"},
		{"orient2d", 8, "92616437f6bbf9d0", "e5c380a7b01ddb9c"},
		{"orient3d", 8, "88c6ece83aa7f050", "3264856707296add"},
	} {
		kind, generated, decoded := must(NewKind(c.kind, nil)), sha256.New(), sha256.New()
		_, all := kind.Families()
		released := slices.DeleteFunc(all, func(name string) bool { return slices.Contains(family.Names(kind.families.Realistic()), name) })
		for _, family := range released[:c.families] {
			for _, n := range []int{1, 9, 60} {
				in := must(kind.Generate(family, n, uint64(n+2)))
				fmt.Fprint(generated, family, in.Columns, in.Rows)
			}
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range 500 {
			data := make([]byte, random.IntN(30))
			for i := range data {
				data[i] = byte(random.Uint32())
			}
			in := must(Hunt{Kind: kind}.Decode(data))
			fmt.Fprint(decoded, in.Columns, in.Rows)
		}
		require.Equal(t, c.generated+" "+c.decoded, fmt.Sprintf("%x %x", generated.Sum(nil)[:8], decoded.Sum(nil)[:8]), c.kind)
	}
}

// This digest has the families and kinds that came after. What it stands for must never change
// either: after adding a family or a kind, leave that out here and give it a digest of its own.
func TestNewerFamiliesKeepTheirMeaning(t *testing.T) {
	digest := sha256.New()
	for _, name := range Kinds() {
		kind := must(NewKind(name, nil))
		_, all := kind.Families()
		for _, family := range all {
			for _, n := range []int{1, 9, 60} {
				fmt.Fprint(digest, name, family, must(kind.Generate(family, n, uint64(n+2))))
			}
		}
		for _, seed := range (Hunt{Kind: kind}).Seeds() {
			fmt.Fprint(digest, must(Hunt{Kind: kind}.Decode(seed)))
		}
	}
	require.Equal(t, "a1ddb491b2eabeeb", fmt.Sprintf("%x", digest.Sum(nil)[:8]))
}
