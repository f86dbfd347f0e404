package main

import (
	"fmt"
	"strings"
	"time"
)

// A table is a group of rows that are timed alike, beside one peer.
type table struct {
	name      string
	peer      string // empty for none
	clock     clock
	rows      []*row
	generated bool // it needs no real inputs
	plotted   bool // its series are drawn, and only their notable rows are printed
	partial   bool // some rows were left out
}

// A clock says which time of a run counts.
type clock uint8

const (
	wholeProcess clock = iota // from start to exit
	medianQuery               // as the program itself times each query, once loaded
	meanQuery
)

type row struct {
	name   string
	size   int // within the series of this name; 0 if there is none
	target target
	// trials writes the inputs. The peer's trial is nil if the peer is absent.
	trials func() (ours, peer *trial, err error)

	ours, peer *outcome // nil if not run
}

func (r *row) title() string {
	if r.size == 0 {
		return r.name
	}
	return fmt.Sprint(r.name, " ", r.size)
}

func (t *table) path(r *row) string { return t.name + "/" + strings.ReplaceAll(r.title(), " ", "-") }

// A target is what a row should reach. Zero fields ask nothing.
type target struct {
	within  time.Duration
	memory  int64
	speedup float64 // over the peer, in CPU time as well if cpu is set
	cpu     bool
	smaller bool // than the peer, in memory
}

func (g target) String() string {
	var wants []string
	if g.within > 0 {
		wants = append(wants, duration(g.within))
	}
	if g.memory > 0 {
		wants = append(wants, bytesize(g.memory))
	}
	if g.speedup > 0 {
		wants = append(wants, ratio(g.speedup))
	}
	if g.smaller {
		wants = append(wants, "no larger")
	}
	return strings.Join(wants, ", ")
}

func speedup(ours, peer time.Duration) float64 { return float64(peer) / float64(max(ours, 1)) }

// verdict says whether the row meets its target.
func (r *row) verdict() string {
	g, ours, peer := r.target, r.ours, r.peer
	switch {
	case g == target{}:
		return ""
	case !ours.solved(), g.within > 0 && ours.time > g.within, g.memory > 0 && ours.memory > g.memory:
		return "missed"
	case g.speedup == 0:
		return "met"
	case !peer.timed():
		return "no peer"
	case speedup(ours.time, peer.time) < g.speedup, g.cpu && speedup(ours.cpu, peer.cpu) < g.speedup,
		g.smaller && ours.memory > peer.memory:
		return "missed"
	}
	return "met"
}

// measure runs the rows of t. A side that fails in a series skips its larger sizes.
func (b *bench) measure(t *table) error {
	for i, r := range t.rows {
		ours, peer, err := r.trials()
		if err != nil {
			return fmt.Errorf("%s: %w", t.path(r), err)
		}
		continued := i > 0 && r.size > 0 && t.rows[i-1].name == r.name
		if continued && !t.rows[i-1].ours.timed() {
			r.ours = &outcome{problem: "not tried"}
		} else if r.ours, err = b.repeat(ours, t.clock, b.timeout, t.path(r)); err != nil {
			return err
		}
		if peer != nil && t.peer != "" && (!continued || t.rows[i-1].peer.solved()) {
			if r.peer, err = b.repeat(peer, t.clock, b.peerTimeout, t.path(r)+"/"+t.peer); err != nil {
				return err
			}
		}
	}
	return nil
}
