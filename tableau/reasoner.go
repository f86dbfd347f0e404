package tableau

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// A Reasoner answers questions about one knowledge base, and follows its edits. It is not safe for
// concurrent use.
type Reasoner struct {
	// MaxNodes limits the size of each decision diagram; past it the error is [ErrBudget]. Zero sets no limit.
	MaxNodes int
	// Progress, if set, is given the bounds on a probability each time they narrow.
	Progress func(Interval)

	kb     *kb.KB
	engine *engine.Engine
	state  *state // nil before the first question

	weighed, pinpointed cache // of the two usual scopes
}

// New returns a reasoner for k. It does no work until it is asked something.
func New(k *kb.KB) *Reasoner { return &Reasoner{kb: k, engine: engine.New(k)} }

// Inconsistency returns the query that follows in exactly the inconsistent worlds.
func Inconsistency() kb.Expr { return kb.Make(kb.SubClassOf, kb.Named(kb.Thing), kb.Named(kb.Nothing)) }

// Entails reports whether q follows from all the axioms together, whatever their probabilities.
func (r *Reasoner) Entails(ctx context.Context, q kb.Expr) (bool, error) {
	r.follow()
	return r.engine.Entails(ctx, q, nil)
}

// EntailsAll reports whether every logical axiom of a list follows. An anonymous individual stands for
// some individual, the same one throughout the list.
func (r *Reasoner) EntailsAll(ctx context.Context, axioms []kb.Expr) (bool, error) {
	r.follow()
	logical := slices.DeleteFunc(slices.Clone(axioms), func(a kb.Expr) bool { return !a.Op.IsLogical() })
	return r.engine.EntailsAll(ctx, logical, nil)
}

// A Caveat names Axioms that lie outside OWL 2 DL, with a Message that says what is done with them. If it
// is marked Incomplete, probabilities may be too low and a "no" may be wrong.
type Caveat = engine.Caveat

// Caveats returns what the reasoner could not take as it stands, in the knowledge base or in the last query.
func (r *Reasoner) Caveats() []Caveat { return r.engine.Caveats() }

// A state is what the reasoner has read off one version of the knowledge base. It never changes.
type state struct {
	epoch, version uint64
	p              []float64       // by ID
	status         []engine.Status // by ID, as the formulas in Reasoner.weighed assume
	certain        bool            // every status is Certain
}

// follow catches up with the knowledge base, and forgets the formulas that its edits have spoilt.
func (r *Reasoner) follow() *state {
	r.engine.MaxNodes = r.MaxNodes
	old := r.state
	if old != nil && old.version == r.kb.Version() {
		return old
	}
	n := r.kb.Len()
	s := &state{epoch: r.kb.Epoch(), version: r.kb.Version(), p: make([]float64, n), status: make([]engine.Status, n), certain: true}
	sameAxioms := old != nil && old.epoch == s.epoch && len(old.p) == n
	for id, a := range r.kb.All() {
		s.p[id] = a.Probability()
		s.status[id] = statusOf(s.p[id])
		if sameAxioms && old.status[id] == engine.Uncertain {
			s.status[id] = engine.Uncertain // a variable can weigh 0 or 1, so its formulas still serve
		}
		s.certain = s.certain && s.status[id] == engine.Certain
	}
	if !sameAxioms {
		r.pinpointed = cache{}
	}
	if !sameAxioms || !slices.Equal(old.status, s.status) {
		r.weighed = cache{}
	}
	r.state = s
	return s
}

func statusOf(p float64) engine.Status {
	switch p {
	case 0:
		return engine.Absent
	case 1:
		return engine.Certain
	}
	return engine.Uncertain
}

// A scope says which axioms are variables, and where the formulas over them are kept.
type scope struct {
	view  engine.View
	cache *cache
}

// weighing is the scope of probabilities: the variables are the axioms that are left to chance.
func (r *Reasoner) weighing() scope {
	status := r.follow().status
	return scope{func(id kb.ID) engine.Status { return status[id] }, &r.weighed}
}

// pinpointing is the scope of explanations: every axiom is a variable.
func (r *Reasoner) pinpointing() scope {
	r.follow()
	return scope{func(kb.ID) engine.Status { return engine.Uncertain }, &r.pinpointed}
}

// scopeOf returns the scope that gives each axiom a status. It is usually that of weighing.
func (r *Reasoner) scopeOf(statusOf func(kb.ID, *kb.Axiom) engine.Status) scope {
	usual := r.follow().status
	status := make([]engine.Status, len(usual))
	for id, a := range r.kb.All() {
		status[id] = statusOf(id, a)
	}
	if slices.Equal(status, usual) {
		return r.weighing()
	}
	return scope{func(id kb.ID) engine.Status { return status[id] }, new(cache)}
}

// tighten lowers the node budget, if it is higher, until the function that it returns is called.
func (r *Reasoner) tighten(nodes int) (restore func()) {
	limit := r.MaxNodes
	if limit == 0 || nodes < limit {
		r.MaxNodes, r.engine.MaxNodes = nodes, nodes
	}
	return func() { r.MaxNodes, r.engine.MaxNodes = limit, limit }
}
