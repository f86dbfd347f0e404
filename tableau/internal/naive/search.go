package naive

import (
	"errors"
	"math/big"
	"slices"

	"tornado/kb"
)

// The reasons for giving no answer.
var (
	ErrSteps       = errors.New("naive: out of steps")
	ErrUnsupported = errors.New("naive: outside SROIQ with keys")
)

// maxSteps bounds one test of consistency. Applying a rule costs a step for each node of the graph.
const maxSteps = 30_000

// entails reports whether q follows from the axioms. Keys apply to the named individuals.
func entails(axioms []kb.Expr, q kb.Expr, named []kb.Expr, steps int) (bool, error) {
	axioms = slices.Concat(each(axioms, lower)...)
	ways := slices.Concat(each(lower(q), denials)...)
	if len(ways) == 0 {
		return false, ErrUnsupported
	}
	if q.Op == kb.HasKey { // its denial speaks of named individuals, whose names may be new
		for i := range len(q.Args) + 1 {
			named = append(slices.Clip(named), fresh(i))
		}
	}
	for _, denial := range ways {
		if ok, err := consistent(slices.Concat(axioms, denial), named, steps); ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

func consistent(axioms, named []kb.Expr, steps int) (bool, error) {
	t, err := newTheory(axioms, named)
	if err != nil {
		return false, err
	}
	g := &graph{theory: t}
	for _, individual := range t.individuals {
		g.newNode(root, nil, individual)
	}
	s := search{steps}
	ok, _ := s.complete(g, 0)
	if s.steps < 0 {
		return false, ErrSteps
	}
	return ok, nil
}

type search struct{ steps int }

// complete reports whether g can be expanded to a model, and if not, which choices are to blame.
func (s *search) complete(g *graph, depth int) (bool, cause) {
	if s.steps -= len(g.nodes); s.steps < 0 {
		return false, nil
	}
	if g.saturate(); g.clashed {
		return false, g.culprit
	}
	options, why := g.nextRule()
	if len(options) == 0 {
		return true, nil
	}
	choice := new(big.Int).Lsh(big.NewInt(1), uint(depth))
	last := len(options) - 1
	for _, try := range options[:last] {
		h := g.clone()
		try(h, both(why, choice))
		ok, blame := s.complete(h, depth+1)
		if ok || blame == nil || blame.Bit(depth) == 0 {
			return ok, blame
		}
		why = both(why, new(big.Int).AndNot(blame, choice))
	}
	options[last](g, why) // no longer a choice
	return s.complete(g, depth)
}

// nextRule finds the first rule that applies, in an order that lets the search end.
func (g *graph) nextRule() ([]option, cause) {
	blocked := g.blocked()
	for _, apply := range []rule{nnRule, atMostRule, orRule, atLeastRule} {
		for x, n := range g.nodes {
			for _, f := range n.label {
				if options, why := apply(g, x, f, blocked); len(options) > 0 {
					return options, why
				}
			}
		}
	}
	return nil, nil
}
