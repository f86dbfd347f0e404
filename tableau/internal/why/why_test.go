package why

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// clauses reads lines such as "a b > c d", each of which gets an axiom of its own. A line that starts with ?
// is assumed, and one that starts with ! needs no axiom. A fact is hidden if it starts with _.
func clauses(text string) (r engine.Refutation) {
	var names []string
	facts := func(text string) (indexes []int) {
		for name := range strings.FieldsSeq(text) {
			if !slices.Contains(names, name) {
				fact := kb.Make(kb.ClassAssertion, kb.Named(kb.IRI(strings.TrimPrefix(name, "-"))), kb.Named("i"))
				if name[0] == '-' {
					fact, _ = negate(fact)
				}
				names, r.Facts = append(names, name), append(r.Facts, engine.Fact{Expr: fact, Hidden: name[0] == '_'})
			}
			indexes = append(indexes, slices.Index(names, name))
		}
		return indexes
	}
	for i, line := range strings.Split(text, ", ") {
		premises, conclusions, _ := strings.Cut(strings.TrimLeft(line, "?!"), ">")
		step := engine.Step{If: facts(premises), Then: facts(conclusions), Assumed: line[0] == '?'}
		if line[0] != '?' && line[0] != '!' {
			step.Axioms = []kb.ID{kb.ID(i)}
		}
		r.Steps = append(r.Steps, step)
	}
	return r
}

func name(fact kb.Expr) string {
	switch {
	case fact.Op == 0:
		return "⊥"
	case isNegative(fact):
		return "-" + fact.Args[0].Args[0].Text
	}
	return fact.Args[0].Text
}

// show writes each step as its number, kind, fact, premises and axioms.
func show(proof Proof) string {
	var steps []string
	for _, s := range proof.Steps {
		text := fmt.Sprint(s.Number, [...]string{" ", " let ", " ", " cases ", " if "}[s.Kind], name(s.Fact), s.From, s.Axioms)
		for _, c := range s.Cases {
			text += " {" + show(c) + "}"
		}
		steps = append(steps, strings.ReplaceAll(text, "[] []", ""))
	}
	return strings.Join(steps, ", ")
}

func TestProofs(t *testing.T) {
	for _, c := range []struct{ title, clauses, want string }{
		{"the denial goes unsaid", "> a, a > b, a > idle, ?b >", "1 a[] [0], 2 b[1] [1]"},
		{"in either form", "?> -b, ?> a, a > b, -b > -a, !b -b >, !a -a >", "1 let a, 2 b[1] [2]"},
		{"unless it is needed", "> a, ?> -b, a -b > c, c >", "1 let -b, 2 a[] [0], 3 c[1 2] [2], 4 ⊥[3] [3]"},
		{"bookkeeping is folded", "> a, a > _x, _x > _y, > b, _y _x b > c, ?c >", "1 a[] [0], 2 b[] [3], 3 c[1 2] [1 2 4]"},
		{"cases end at what they share", "> p q, p > b, q > b, b > r s, r > c, s >, ?c >",
			"1 cases b[] [0] {2 if p, 3 b[2] [1]} {4 if q, 5 b[4] [2]}, 6 cases c[1] [3] {7 if r, 8 c[7] [4]} {9 if s, 10 ⊥[9] [5]}"},
		{"what holds anyway comes before them", "> p q, > a, p a >, q a >", "1 a[] [1], 2 cases ⊥[] [0] {3 if p, 4 ⊥[1 3] [2]} {5 if q, 6 ⊥[1 5] [3]}"},
	} {
		proof, err := Prove(t.Context(), clauses(c.clauses))
		if got := show(proof); err != nil || got != c.want {
			t.Errorf("%s:\ngot  %s, %v\nwant %s", c.title, got, err, c.want)
		}
	}
}

// A checker follows a proof step by step. Axiom i is clause i.
type checker struct {
	engine.Refutation
	number int
}

// valid reports whether each step follows by its clause from premises in sight, and the last says want.
func (c *checker) valid(proof Proof, sight map[int]string, assumed, want string) bool {
	names := func(facts []int) (names []string) {
		for _, f := range facts {
			names = append(names, name(c.Facts[f].Expr))
		}
		return names
	}
	sight = maps.Clone(sight)
	for i, s := range proof.Steps {
		if c.number++; s.Number != c.number || (s.Kind == Case) != (i == 0 && assumed != "") {
			return false
		}
		conclusions := []string{assumed}
		if s.Kind != Case {
			clause := c.Steps[s.Axioms[0]]
			for _, premise := range names(clause.If) {
				if !slices.ContainsFunc(s.From, func(n int) bool { return sight[n] == premise }) {
					return false
				}
			}
			conclusions = names(slices.Sorted(slices.Values(clause.Then)))
		}
		if s.Kind == Split {
			for j, conclusion := range conclusions {
				if !c.valid(s.Cases[j], sight, conclusion, name(s.Fact)) {
					return false
				}
			}
		} else if len(conclusions) > 0 && !slices.Equal(conclusions, []string{name(s.Fact)}) {
			return false
		}
		sight[s.Number] = name(s.Fact)
	}
	last := sight[proof.Steps[len(proof.Steps)-1].Number]
	return last == want || last == "⊥"
}

func TestRandomClauses(t *testing.T) {
	const facts = 9
	random, refuted := rand.New(rand.NewPCG(1, 1)), 0
	for range 1500 {
		var lines []string
		for range 45 {
			words := make([]string, 3)
			for i, f := range random.Perm(facts)[:len(words)] {
				words[i] = fmt.Sprint("f", f)
			}
			lines = append(lines, strings.Join(slices.Insert(words, random.IntN(4), ">"), " "))
		}
		r := clauses(strings.Join(lines, ", "))
		satisfiable := false
		for world := range 1 << facts {
			holds := func(f int) bool { return world>>f&1 == 1 }
			satisfiable = satisfiable || !slices.ContainsFunc(r.Steps, func(s engine.Step) bool {
				return !slices.ContainsFunc(s.If, func(f int) bool { return !holds(f) }) && !slices.ContainsFunc(s.Then, holds)
			})
		}
		proof, err := Prove(t.Context(), r)
		if satisfiable != (err != nil) || err == nil && !(&checker{Refutation: r}).valid(proof, map[int]string{}, "", "⊥") {
			t.Fatalf("%q gives %s, %v", lines, show(proof), err)
		}
		if err == nil {
			refuted++
		}
	}
	if refuted < 300 {
		t.Errorf("only %d sets of clauses had a proof", refuted)
	}
}
