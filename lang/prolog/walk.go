package prolog

import (
	"context"
	"slices"

	"tornado/lang"
)

// A walk over a term recurses on all arguments but the last, and loops on that. A cycle therefore shows
// either as depth, or as the loop coming round, which lastArguments notices by Brent's method.
type lastArguments struct {
	steps uint
	x, y  *lang.Compound
}

// descend is called on entering a compound, or a pair of them.
func (g *guard) descend(chain *lastArguments, x, y *lang.Compound, depth int) {
	if depth > lang.MaxDepth || x == chain.x && y == chain.y {
		throw(tooDeep())
	}
	if chain.steps++; chain.steps&(chain.steps-1) == 0 {
		chain.x, chain.y = x, y
	}
	g.tick()
}

func tooDeep() error {
	return resourceError("term_depth", "a term is cyclic, or nested more than %d deep", lang.MaxDepth)
}

// check throws unless t is safe for the functions of package lang. It reports whether t has variables,
// bound or not.
func (g *guard) check(t lang.Term) (hasVariables bool) {
	c := checker{guard: g}
	c.walk(t, 0)
	return c.hasVariables
}

type checker struct {
	*guard
	cells        int
	hasVariables bool
}

func (c *checker) walk(t lang.Term, depth int) {
	var chain lastArguments
	for {
		if isVar(t) {
			c.hasVariables, t = true, lang.Deref(t)
		}
		x, ok := t.(*lang.Compound)
		if !ok {
			return
		}
		c.descend(&chain, x, nil, depth)
		if c.cells++; c.cells > maxCells {
			throw(resourceError("memory", "a term has more than %d parts", maxCells))
		}
		last := len(x.Args) - 1
		for _, arg := range x.Args[:last] {
			c.walk(arg, depth+1)
		}
		if t = x.Args[last]; x.Functor != lang.Cons || last != 1 {
			depth++
		}
	}
}

// resolve returns t with each bound variable replaced by its value.
func (g *guard) resolve(t lang.Term) lang.Term {
	if !g.check(t) {
		return t
	}
	return g.replace(t, func(v *lang.Var) lang.Term { return v })
}

// copyTerm is resolve with fresh variables for the unbound ones.
func (g *guard) copyTerm(t lang.Term) lang.Term {
	return g.rename(t, func(*lang.Var) string { return "" })
}

func (g *guard) rename(t lang.Term, name func(*lang.Var) string) lang.Term {
	if !g.check(t) {
		return t
	}
	var fresh map[*lang.Var]*lang.Var
	// Made in order of appearance, the copies sort as they are read.
	for _, v := range lang.Variables(t) {
		if fresh == nil {
			fresh = map[*lang.Var]*lang.Var{}
		}
		fresh[v] = lang.NewVar(name(v))
	}
	return g.replace(t, func(v *lang.Var) lang.Term { return fresh[v] })
}

// Copy returns a term with its present bindings built in, and with fresh variables of the same names
// for the unbound ones. It is an error if the term is cyclic or deeper than [lang.MaxDepth].
func Copy(t lang.Term) (copied lang.Term, err error) {
	g := guard{ctx: context.Background()}
	err = protect(func() { copied = g.rename(t, func(v *lang.Var) string { return v.Name }) })
	return copied, err
}

// replace rebuilds a checked term with substitutes for its unbound variables. It shares what does not change.
func (g *guard) replace(t lang.Term, substitute func(*lang.Var) lang.Term) lang.Term {
	var room [4]*lang.Compound
	spine, end := spineOf(t, room[:0])
	if v, ok := end.(*lang.Var); ok {
		end = substitute(v)
	}
	for _, c := range slices.Backward(spine) {
		g.tick()
		rebuilt, last := c, len(c.Args)-1
		for i, old := range c.Args {
			arg := end
			if i < last {
				arg = g.replace(old, substitute)
			}
			if arg != old && rebuilt == c {
				rebuilt = newCompound(c.Functor, len(c.Args))
				copy(rebuilt.Args, c.Args)
			}
			if rebuilt != c {
				rebuilt.Args[i] = arg
			}
		}
		end = rebuilt
	}
	return end
}

// spineOf appends the compounds reached from a checked term through last arguments, and returns what ends them.
func spineOf(t lang.Term, spine []*lang.Compound) ([]*lang.Compound, lang.Term) {
	for {
		t = lang.Deref(t)
		c, ok := t.(*lang.Compound)
		if !ok {
			return spine, t
		}
		spine, t = append(spine, c), c.Args[len(c.Args)-1]
	}
}

// variables returns the unbound variables of any term, in order of first appearance.
func (g *guard) variables(t lang.Term) []*lang.Var {
	g.check(t)
	return lang.Variables(t)
}
