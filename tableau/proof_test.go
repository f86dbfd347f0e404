package tableau

import (
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/naive"
)

// eachStep visits the steps of a proof in reading order.
func eachStep(proof Proof, visit func(Step)) {
	for _, step := range proof.Steps {
		visit(step)
		for _, c := range step.Cases {
			eachStep(c, visit)
		}
	}
}

// The proofs of an explanation use all of its axioms and no others.
func TestProofs(t *testing.T) {
	forRandomCases(t, 15, func(x *trial) {
		for _, w := range x.table(x.Query).Minimal() {
			var used naive.World
			for _, proof := range must(x.r.Proofs(x.ctx, x.Query, axiomsOf(w))) {
				eachStep(proof, func(step Step) {
					if used |= worldOf(step.Axioms); step.Kind != Contradiction && step.Kind != Split && !step.Fact.Op.IsLogical() {
						failf("a step states %v", step.Fact)
					}
					if step.Fact.Op != 0 && strings.Contains(step.Fact.String(), "someClass") {
						failf("a step shows the engine's own class: %v", step.Fact)
					}
				})
			}
			if used != w {
				failf("the proofs from %v use %v", axiomsOf(w), axiomsOf(used))
			}
		}
	})
}

func TestDirectProofs(t *testing.T) {
	for _, c := range []struct {
		kb, query, conclusion string
		splits                int
	}{
		{pets, "classAssertion(natureLover, kevin)", "classAssertion(natureLover,kevin)", 0},
		{pets, "subClassOf(cat, pet)", "classAssertion(pet,'_:x')", 0},
		{"subPropertyOf(r, s).\ntransitiveProperty(s).", "subPropertyOf(propertyChain([r, r]), s)", "propertyAssertion(s,'_:x','_:y')", 0},
		{repeat(30, "subClassOf(b#, unionOf([p#, q#])).\nsubClassOf(p#, b@).\nsubClassOf(q#, b@).\n"), "subClassOf(b0, b30)", "classAssertion(b30,'_:x')", 30},
	} {
		run(t, func() {
			k := load(c.kb)
			r, q := New(k), ask(k, c.query)
			proof := must(r.Proofs(t.Context(), q, drain(t.Context(), r.Explanations(q), 1)[0].Axioms))[0]
			splits := 0
			eachStep(proof, func(step Step) { splits += min(1, len(step.Cases)) })
			if last := proof.Steps[len(proof.Steps)-1]; last.Fact.Op == 0 || last.Fact.String() != c.conclusion || splits != c.splits {
				failf("%s is proved by %+v", c.query, proof)
			}
		})
	}
}

// Some queries are denied by way of a class of the engine's own, which a reader should never meet.
func TestProofsNameOnlyWhatTheUserDid(t *testing.T) {
	for _, c := range []struct{ kb, query, fact string }{
		{"reflexiveProperty(r).\nsubPropertyOf(r, s).", "reflexiveProperty(s)", "propertyAssertion(s,'_:x','_:x')"},
		{"inverseFunctionalProperty(s).\nsubPropertyOf(r, s).", "inverseFunctionalProperty(r)", "differentIndividuals("},
		{"hasKey(a, [r]).\nsubClassOf(b, a).", "hasKey(b, [r])", "differentIndividuals("},
		{"dataProperty(d).\nsubPropertyOf(d, e).\nsubPropertyOf(e, f).", "subPropertyOf(d, f)", "propertyAssertion(d,'_:x','_:y')"},
	} {
		run(t, func() {
			k := load(c.kb)
			r, q, found := New(k), ask(k, c.query), false
			proof := must(r.Proofs(t.Context(), q, drain(t.Context(), r.Explanations(q), 1)[0].Axioms))[0]
			eachStep(proof, func(step Step) {
				step.Fact.Walk(func(e kb.Expr) {
					if e.Op == kb.Name && !e.IRI().IsAnonymous() && k.Kind(e.IRI()) == 0 {
						failf("the proof of %s says %v", c.query, step.Fact)
					}
				})
				found = found || step.Fact.Op != 0 && strings.HasPrefix(step.Fact.String(), c.fact)
			})
			if !found {
				failf("the proof of %s lacks %s: %+v", c.query, c.fact, proof)
			}
		})
	}
}

func TestCounterModelsExistWhenTheyShould(t *testing.T) {
	forRandomCases(t, 10, func(x *trial) {
		for i := range x.Axioms {
			w, k := x.Whole().Without(i), must(x.KB())
			k.Remove(kb.ID(i))
			m, _, found, err := New(k).CounterModel(x.ctx, x.Query)
			if must(found, err) == must(x.Entails(w, x.Query)) || found && len(m.Nodes) == 0 {
				failf("without axiom %d: found is %v, and the model %v", i, found, m)
			}
		}
	})
}

func TestCounterModel(t *testing.T) {
	run(t, func() {
		k := load(pets + repeat(40, "propertyAssertion(knows, p#, p@).\n") + "propertyAssertion(knows, kevin, p0).")
		r := New(k)
		m, omitted, found, err := r.CounterModel(t.Context(), ask(k, "classAssertion(natureLover, tom)"))
		if !must(found, err) || len(m.Nodes) != 12 || omitted != 32 || m.Nodes[0].Name != "tom" || m.Nodes[1].Name != "kevin" {
			failf("got %+v and %d more", m, omitted)
		}
		if !slices.EqualFunc(m.Nodes[0].Classes, named([]kb.IRI{"cat", "pet"}), kb.Expr.Equal) {
			failf("tom is %v", m.Nodes[0].Classes)
		}
		if _, _, found, err := r.CounterModel(t.Context(), ask(k, "classAssertion(pet, tom)")); must(found, err) {
			failf("what follows has a counter-model")
		}
	})
}
