package oracle

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/unround/unround/oracle/internal/family"
)

// kinds only grows at its end, since saved corpora pick from it by position.
var kinds = []*kind{
	regionsKind, weberKind, voronoiKind, stabKind, hausdorffKind, farthestColorKind, sphereVoronoiKind, sphereCapKind, sphereCoverKind,
	delaunayKind, encloseKind,
	signsKind("incircle"), signsKind("insphere"), signsKind("orient2d"), signsKind("orient3d"),
	medialKind,
}

type kind struct {
	name     string
	families family.Set
	layouts  [][]string // the columns of rows that have no names, by their length
	// bind reads the settings, and returns the way to put an instance as a question.
	bind func(*settings) func(table) (Question, error)
}

// A Kind is a problem with its settings. It makes instances in float64, and puts them as questions.
type Kind struct {
	*kind
	ask func(table) (Question, error)
}

// Kinds lists the names that NewKind takes.
func Kinds() []string {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.name
	}
	return names
}

// NewKind returns a kind by the name of its command. The settings are the command's own flags, without
// their dashes, such as {"power": "2"} for weber. A flag that takes no value is "true".
func NewKind(name string, flags map[string]string) (Kind, error) {
	i := slices.Index(Kinds(), name)
	if i < 0 {
		return Kind{}, fmt.Errorf("there is no kind %q", name)
	}
	s := &settings{unread: maps.Clone(flags)}
	k := Kind{kinds[i], kinds[i].bind(s)}
	if len(s.unread) > 0 {
		s.err = cmp.Or(s.err, fmt.Errorf("unknown flag: --%s", slices.Sorted(maps.Keys(s.unread))[0]))
	}
	if s.err != nil {
		return Kind{}, s.err
	}
	return k, nil
}

var errNoKind = errors.New("there is no kind; call NewKind")

// Families names the families that a hunt uses unless it is given others, and then all.
func (k Kind) Families() (usual, all []string) {
	if k.kind == nil {
		return nil, nil
	}
	return family.Names(k.families.Usual()), family.Names(k.families.All())
}

// DescribeFamilies names them briefly, for a person.
func (k Kind) DescribeFamilies() string {
	if k.kind == nil {
		return ""
	}
	return k.families.Summary()
}

// An Instance is rows of numbers.
type Instance struct {
	// Columns names the numbers of a row, such as x, y and r. If nil, they are read as the command reads a file with no header.
	Columns []string
	Rows    [][]float64
}

func (in Instance) clone() Instance { return Instance(family.Instance(in).Clone()) }

// MaxRows is the most that a family makes.
const MaxRows = 1_000_000

// Generate makes an instance of a family. It is the same for a seed on every platform, and in every release.
func (k Kind) Generate(familyName string, rows int, seed uint64) (Instance, error) {
	if k.kind == nil {
		return Instance{}, errNoKind
	}
	families, err := k.families.Named(familyName)
	if err != nil {
		return Instance{}, err
	}
	if len(families) > 1 {
		return Instance{}, fmt.Errorf("%q is several families; name one of %s", familyName, strings.Join(family.Names(families), ", "))
	}
	if rows < 1 || rows > MaxRows {
		return Instance{}, fmt.Errorf("the number of rows must be from 1 to %d", MaxRows)
	}
	return Instance(families[0].Make(rows, seed)), nil
}

// Question puts an instance in the solver's types.
func (k Kind) Question(in Instance) (Question, error) {
	if k.kind == nil {
		return nil, errNoKind
	}
	t, err := newTable(k.named(in))
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(k.layouts, t.hasJust) {
		return nil, fmt.Errorf("the columns %v are none of %v", t.columns, k.layouts)
	}
	return k.ask(t)
}

// named fills in the columns.
func (k Kind) named(in Instance) Instance {
	if in.Columns != nil {
		return in
	}
	in.Columns = k.families.Columns()
	if i := slices.IndexFunc(k.layouts, func(layout []string) bool { return len(in.Rows) > 0 && len(layout) == len(in.Rows[0]) }); i >= 0 {
		in.Columns = k.layouts[i]
	}
	return in
}
