package enclose

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A Disk has a rational centre and radius. The zero value is the point at the origin.
type Disk struct{ x, y, r exact.Rat }

// NewDisk returns the disk of a radius, which is 0 for a point. A negative one gives predicates.ErrNegativeRadius.
func NewDisk(center predicates.Point, radius exact.Rat) (Disk, error) {
	if radius.Sign() < 0 {
		return Disk{}, predicates.ErrNegativeRadius
	}
	return Disk{center.X, center.Y, radius}, nil
}

// DiskFromFloat64 returns the disk with exactly this centre and radius.
func DiskFromFloat64(x, y, radius float64) (Disk, error) {
	center, err := predicates.PointFromFloat64(x, y)
	if err != nil {
		return Disk{}, err
	}
	r, err := exact.FromFloat64(radius)
	if err != nil {
		return Disk{}, err
	}
	return NewDisk(center, r)
}

// Center returns the centre.
func (d Disk) Center() predicates.Point { return predicates.Point{X: d.x, Y: d.y} }

// Radius returns the radius.
func (d Disk) Radius() exact.Rat { return d.r }

// String returns the centre and the radius.
func (d Disk) String() string { return fmt.Sprintf("(%v, %v; %v)", d.x, d.y, d.r) }

// grain is the number of rows that a thread takes at once.
const grain = 2048

// A diskSet is a copy of the input: in floats if they hold it exactly, which takes a third of the room.
type diskSet struct {
	floats [][3]float64
	rats   []Disk
}

func newDiskSet(j *job.Job, disks []Disk) (diskSet, error) {
	floats := make([][3]float64, len(disks))
	var inexact atomic.Bool
	err := j.For(len(disks), grain, func(chunk job.Chunk) error {
		for row := chunk.From; row < chunk.To && !inexact.Load(); row++ {
			x, y, r := disks[row].inDD()
			if floats[row] = [...]float64{x.Hi, y.Hi, r.Hi}; x != dd.Float(x.Hi) || y != dd.Float(y.Hi) || r != dd.Float(r.Hi) {
				inexact.Store(true)
			}
		}
		return nil
	})
	if inexact.Load() {
		return diskSet{rats: slices.Clone(disks)}, err
	}
	return diskSet{floats: floats}, err
}

func (d *Disk) inDD() (x, y, r dd.Interval) { return stage.DD(d.x), stage.DD(d.y), stage.DD(d.r) }

func (s *diskSet) size() int { return len(s.floats) + len(s.rats) }

func (s *diskSet) disk(row int) Disk {
	if s.rats != nil {
		return s.rats[row]
	}
	d, _ := DiskFromFloat64(s.floats[row][0], s.floats[row][1], s.floats[row][2]) // it was a disk before
	return d
}

func (s *diskSet) intervals(row int) (x, y, r exact.Interval) {
	if s.rats != nil {
		d := &s.rats[row]
		return d.x.Interval(), d.y.Interval(), d.r.Interval()
	}
	f := &s.floats[row]
	return exact.Exactly(f[0]), exact.Exactly(f[1]), exact.Exactly(f[2])
}

func (s *diskSet) inDD(row int) (x, y, r dd.Interval) {
	if s.rats != nil {
		return s.rats[row].inDD()
	}
	f := &s.floats[row]
	return dd.Float(f[0]), dd.Float(f[1]), dd.Float(f[2])
}

// largest returns the first row of the greatest radius.
func (s *diskSet) largest(j *job.Job) (best int, err error) {
	for row := range s.floats {
		if s.floats[row][2] > s.floats[best][2] {
			best = row
		}
	}
	for row := 0; row < len(s.rats) && err == nil; row++ {
		if s.rats[row].r.Cmp(s.rats[best].r) > 0 {
			best = row
		}
		if row%grain == 0 {
			err = j.Err()
		}
	}
	return best, err
}
