package tableau

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/factor"
)

// maxFormula is the most mentions of axioms that a [Formula] may have.
const maxFormula = 1_000_000

// ErrTooLarge reports that no formula of at most 1,000,000 mentions of axioms was found.
var ErrTooLarge = errors.New("no pinpointing formula of at most 1,000,000 mentions of axioms was found")

// A Connective says what a [Formula] is.
type Connective uint8

// The connectives.
const (
	And  Connective = iota // of no parts, true
	Or                     // of no parts, false
	Leaf                   // an axiom
)

// A Formula is a monotone Boolean expression over axioms.
type Formula struct {
	Op    Connective
	Axiom kb.ID     // of a Leaf
	Parts []Formula // of the others, ordered by their earliest axioms
}

// Formula returns the pinpointing formula of q: it is true of exactly the sets of axioms from which q
// follows. If there is a formula that mentions each axiom only once, this is it.
func (r *Reasoner) Formula(ctx context.Context, q kb.Expr) (Formula, error) {
	// Even with no limit from the user, a formula that is hopeless must not exhaust memory.
	const mostNodes = 8 * maxFormula
	defer r.tighten(mostNodes)()
	f, err := r.formula(ctx, q)
	switch {
	case errors.Is(err, factor.ErrTooLarge):
		err = ErrTooLarge
	case errors.Is(err, ErrBudget) && r.MaxNodes == mostNodes:
		err = fmt.Errorf("%w: its decision diagram passed %d nodes", ErrTooLarge, mostNodes)
	}
	return f, err
}

func (r *Reasoner) formula(ctx context.Context, q kb.Expr) (f Formula, err error) {
	frozen, err := r.worlds(ctx, q, r.pinpointing())
	if err != nil {
		return Formula{}, err
	}
	defer bdd.Recover(&err)
	w := frozen.thaw(ctx, r.MaxNodes)
	t, err := factor.Factor(ctx, w.M, w.F, maxFormula)
	if err != nil {
		return Formula{}, err
	}
	return spell(t, w.Axioms), nil
}

// spell writes out a term in which variable v stands for axioms[v].
func spell(t *factor.Term, axioms []kb.ID) Formula {
	if v, ok := t.Variable(); ok {
		return Formula{Op: Leaf, Axiom: axioms[v]}
	}
	f := Formula{Op: Or}
	if t.IsConjunction() {
		f.Op = And
	}
	for _, part := range t.Parts() {
		f.Parts = append(f.Parts, spell(part, axioms))
	}
	slices.SortStableFunc(f.Parts, func(a, b Formula) int { return cmp.Compare(a.earliest(), b.earliest()) })
	return f
}

func (f Formula) earliest() kb.ID {
	for f.Op != Leaf {
		f = f.Parts[0]
	}
	return f.Axiom
}
