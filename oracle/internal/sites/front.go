package sites

import (
	"fmt"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/wavefront"
)

// front judges the object "wavefront", which has the time and one list.
func (in Instance) front(j *judge.Judge, v claim.Value, listKey string, list func(claim.Value)) {
	if !j.Object(v) {
		return
	}
	for key, field := range v.Fields {
		switch key {
		case "t":
			j.Number(field, judge.Rats(*in.Time), 0, judge.Size{})
		case listKey:
			list(field)
		default:
			j.Other(key, field)
		}
	}
}

func (t Plane) arcs(j *judge.Judge, v claim.Value) {
	arcs, err := t.At(j.Context, *t.Time)
	if err != nil {
		j.Err = err
		return
	}
	bySite := judge.NewIndex(len(arcs), func(i int, add func(int)) { add(arcs[i].Row) })
	ends := judge.Memo(2*len(arcs), func(i int) judge.Numbers {
		end := [...]wavefront.ArcEnd{arcs[i/2].From, arcs[i/2].To}[i%2]
		return judge.Numbers{Near: [3]float64{end.X.Float64(), end.Y.Float64()}, Exact: func(axis int) judge.Real { return [...]exact.Algebraic{end.X, end.Y}[axis] }}
	})
	j.Match(v, &judge.List{
		Len: len(arcs),
		Judge: func(item claim.Value, i int, _ bool) {
			if j.Object(item) {
				t.arc(j, item, arcs[i], func(end int) judge.Numbers { return ends(2*i + end) })
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			row, ok := item.Get("site").Int()
			return bySite.Find(row), ok
		},
		Describe: func(i int) (string, []exact.Rat) {
			if arcs[i].Whole {
				return fmt.Sprintf(`{"site":%d,"from":null}`, arcs[i].Row), nil
			}
			fields, at := ends(2 * i).Spelt()
			return fmt.Sprintf(`{"site":%d,"from":{%s}}`, arcs[i].Row, fields), at
		},
	})
}

func (t Plane) arc(j *judge.Judge, item claim.Value, arc wavefront.Arc, end func(int) judge.Numbers) {
	site := t.Sites[arc.Row]
	center, round := site.Point(), arc.Part != wavefront.LinePart
	if arc.Part == wavefront.EndPart {
		center = site.End()
	}
	circle := judge.Rats(center.X, center.Y, t.Time.Mul(site.Weight()).Add(site.Offset()))
	for key, v := range item.Fields {
		switch {
		case key == "site":
			j.Int(v, arc.Row)
		case key == "part":
			j.Text(v, string(arc.Part))
		case (key == "from" || key == "to") && arc.Whole, (key == "x" || key == "y" || key == "radius") && !round:
			j.Null(v)
		case key == "from":
			arcEnd(j, v, arc.From, end(0))
		case key == "to":
			arcEnd(j, v, arc.To, end(1))
		case key == "radius":
			j.Length(v, circle, 2)
		case !j.PointField(key, v, circle):
			j.Other(key, v)
		}
	}
}

func arcEnd(j *judge.Judge, item claim.Value, end wavefront.ArcEnd, at judge.Numbers) {
	if !j.Object(item) {
		return
	}
	for key, v := range item.Fields {
		switch other, ok := end.Other(); {
		case key == "site" && ok:
			j.Int(v, other)
		case key == "site":
			j.Null(v)
		case !j.PointField(key, v, at):
			j.Other(key, v)
		}
	}
}
