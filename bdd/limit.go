package bdd

import (
	"context"
	"errors"
)

// ErrBudget reports that a manager needed more nodes, or work, than its limit allows.
var ErrBudget = errors.New("the decision diagram outgrew its node budget")

const (
	mostNodes = 1<<30 - 2 // keeps every Ref clear of the cache's operation codes
	pollEvery = 1 << 12   // steps between looks at the context: under a millisecond
)

// An abort is the value of the panic that ends an operation.
type abort struct{ err error }

// Limit makes the methods of m give up once ctx is done or they need more than
// maxNodes nodes in all; see [Recover]. A maxNodes of 0 sets no budget.
func (m *Manager) Limit(ctx context.Context, maxNodes int) {
	if maxNodes <= 0 || maxNodes > mostNodes {
		maxNodes = mostNodes
	}
	m.ctx, m.maxNodes, m.lastStep = ctx, maxNodes, 0
}

// LimitWork makes the connectives give up with [ErrBudget] after about so many more
// steps, until the next [Manager.Limit]. An operation can visit every pair of nodes
// of its operands and still make few, so a node budget alone does not bound time.
func (m *Manager) LimitWork(steps int) { m.lastStep = m.steps + uint64(steps) }

// Recover, when deferred, stores in *err why an operation gave up: the cause of
// its context, or [ErrBudget]. Other panics pass through.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		panic(r)
	}
}

// scratch returns an empty manager with the same limit as m.
func (m *Manager) scratch(vars int) *Manager {
	s := New(vars)
	s.Limit(m.ctx, m.maxNodes)
	return s
}

func (m *Manager) poll() {
	if m.ctx != nil && m.ctx.Err() != nil {
		panic(abort{context.Cause(m.ctx)})
	}
}

// pollAt polls on some of the rounds of a loop that counts them in i.
func (m *Manager) pollAt(i int) {
	if i%pollEvery == 0 && i > 0 {
		m.poll()
	}
}

// step accounts for one cache miss.
func (m *Manager) step() {
	if m.steps++; m.steps%pollEvery == 0 {
		m.pause()
	}
}

func (m *Manager) pause() {
	m.poll()
	if m.lastStep > 0 && m.steps > m.lastStep {
		panic(abort{ErrBudget})
	}
	m.adaptCache()
}
