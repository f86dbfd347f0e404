// Package engine answers queries about a knowledge base, and keeps what one query has worked out for the next.
//
// A query is a logical axiom. Package normal turns it into denials, and it follows in the worlds where each
// denial is refuted, or that are inconsistent. A denial goes first to the saturation of package horn, and to
// the search of package graph only if a choice could matter.
//
//	engine.go        following the knowledge base
//	worker.go        refuting one denial
//	label.go         finding the worlds in which it is refuted
//	cases.go         doing so without search, for very large proofs and ABoxes
//	query.go         whole queries, alone and in parallel
//	inconsistent.go  the worlds without a model
//	worlds.go        results, and joining them
//	bounds.go        what is known before the end
//	candidates.go    deciding many goals with few searches
//	individuals.go   the individuals and values for which a query holds
//	classes.go       the classes for which one does
//	anonymous.go     queries with anonymous individuals
//	proof.go         proofs and models
package engine

import (
	"context"
	"errors"
	"fmt"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/datatype"
	"tornado/tableau/internal/horn"
	"tornado/tableau/internal/normal"
)

type (
	// A Status says in which worlds an axiom is.
	Status = normal.Status
	// A View gives each axiom its status. In the nil View all are certain.
	View = normal.View
)

// The statuses.
const (
	Certain   = normal.Certain
	Uncertain = normal.Uncertain
	Absent    = normal.Absent
)

// An Engine follows the edits of a knowledge base by itself. It is not safe for concurrent use.
// Its methods fail with the cause of their context, or with bdd.ErrBudget.
type Engine struct {
	MaxNodes int // for each BDD manager; 0 for no limit

	kb    *kb.KB
	epoch uint64
	known int // the length of the knowledge base that inconsistency is about

	program     *normal.Program
	programSize int              // without what queries have added
	saturation  *horn.Saturation // nil if the program is better off without
	saturated   bool             // it has been tried

	cases *sharedCases

	inconsistency
	workers []*worker
}

// New returns an engine for a knowledge base. It does no work until it is asked something.
func New(k *kb.KB) *Engine { return &Engine{kb: k} }

func (e *Engine) outdated() bool {
	return e.program == nil || e.epoch != e.kb.Epoch() || e.known != e.kb.Len()
}

// follow brings the program up to date. It also compiles afresh when queries have left too much behind, which
// is what keeps memory level.
func (e *Engine) follow(ctx context.Context) (err error) {
	if e.epoch != e.kb.Epoch() {
		e.program = nil
	}
	if e.epoch != e.kb.Epoch() || e.known != e.kb.Len() {
		e.epoch, e.known, e.inconsistency = e.kb.Epoch(), e.kb.Len(), inconsistency{}
		e.cases = new(sharedCases)
	}
	if p := e.program; p != nil && !p.Burdened && p.Size() < 2*e.programSize+20_000 &&
		(e.saturation == nil || e.saturation.Size() < 200*e.programSize+1_000_000) {
		before := p.Size()
		e.program = nil
		if ok, err := p.Extend(ctx); ok || err != nil {
			if ok {
				e.program, e.programSize = p, e.programSize+p.Size()-before
				p.ForgetQueries()
			}
			return err
		}
	}
	e.program, e.saturation, e.saturated, e.cases = nil, nil, false, new(sharedCases)
	if e.program, err = normal.Compile(ctx, e.kb); err == nil {
		e.programSize = e.program.Size()
	}
	return err
}

// A job is a denial, with its place in the saturation.
type job struct {
	normal.Denial
	at         horn.Context
	saturation *horn.Saturation // nil if there is none that can speak to it
	whole      bool             // it concerns every individual
	thorough   bool             // every concept is to be derived, not just those that bear on the goal
	reading    bool             // the goal is to be looked for, not denied
}

// prepare saturates what the denials need. After it, any number of workers may run the jobs.
func (e *Engine) prepare(ctx context.Context, denials ...normal.Denial) ([]job, error) {
	jobs := make([]job, len(denials))
	var starts []normal.Concept
	for i, d := range denials {
		if jobs[i].Denial = d; saturable(e.program, d) && e.program.Individuals[d.At].Fresh {
			starts = append(starts, d.Start)
		}
	}
	if !e.saturated {
		e.saturation = horn.New(e.program)
	}
	var contexts []horn.Context
	if s := e.saturation; s != nil {
		var err error
		e.saturation, e.saturated = nil, false // a saturation that is cut short is of no use
		if contexts, err = s.Run(ctx, starts...); err == nil {
			e.saturation = s
		} else if !errors.Is(err, horn.ErrTooLarge) {
			return nil, err
		}
	}
	e.saturated = true
	for i := range jobs {
		switch j := &jobs[i]; {
		case e.saturation == nil || !saturable(e.program, j.Denial):
		case e.program.Individuals[j.At].Fresh:
			j.saturation, j.at, contexts = e.saturation, contexts[0], contexts[1:]
		default:
			j.saturation, j.at = e.saturation, e.saturation.Of(j.At)
		}
	}
	return jobs, nil
}

// deny returns the jobs for a query.
func (e *Engine) deny(ctx context.Context, q kb.Expr) ([]job, error) {
	if !q.Op.IsLogical() {
		return nil, fmt.Errorf("%s is not a logical axiom", q)
	}
	if err := e.follow(ctx); err != nil {
		return nil, err
	}
	return e.prepare(ctx, e.program.Deny(&q)...)
}

// guard, when deferred, turns into an error the panics by which BDDs and datatypes give up. Since one may have
// struck in the middle of a change, the engine then starts afresh.
func (e *Engine) guard(err *error) {
	if r := recover(); r != nil {
		e.program = nil
		*err = caught(r)
	}
}

func caught(r any) (err error) {
	defer datatype.Recover(&err)
	defer bdd.Recover(&err)
	panic(r)
}

// A Caveat says what is done with axioms that lie outside OWL 2 DL.
type Caveat struct {
	Axioms     []kb.ID // none if the query is at fault
	Message    string
	Incomplete bool // answers may be too low
}

// Caveats returns those of the knowledge base and of the last query.
func (e *Engine) Caveats() (caveats []Caveat) {
	var err error
	defer e.guard(&err)
	if e.outdated() {
		if e.follow(context.Background()) != nil {
			return nil
		}
	}
	for _, c := range e.program.Caveats() {
		caveats = append(caveats, Caveat{c.Axioms, c.Message, true})
	}
	return caveats
}
