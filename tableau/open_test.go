package tableau

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
)

func TestAnswers(t *testing.T) {
	forRandomCases(t, 3, func(x *trial) {
		classes, individuals := named(x.k.Classes()), named(x.k.Individuals())
		properties := named(x.k.Entities(kb.ObjectProperty))
		if len(classes) == 0 || len(individuals) == 0 || len(properties) == 0 {
			return
		}
		c, i, p, v, w := classes[0], individuals[0], properties[0], Variable(0), Variable(1)
		x.expectAnswers(kb.Make(kb.ClassAssertion, c, v), individuals)
		x.expectAnswers(kb.Make(kb.ClassAssertion, v, i), classes)
		x.expectAnswers(kb.Make(kb.ClassAssertion, kb.Make(kb.SomeValuesFrom, p, v), w), classes, individuals)
		x.expectAnswers(kb.Make(kb.SubClassOf, c, v), classes)
		x.expectAnswers(kb.Make(kb.SubClassOf, v, c), classes)
		x.expectAnswers(kb.Make(kb.SubClassOf, v, kb.Named(kb.Nothing)), classes)
		x.expectAnswers(kb.Make(kb.PropertyAssertion, p, v, w), individuals, individuals)
		x.expectAnswers(kb.Make(kb.PropertyAssertion, p, v, i), individuals)
		x.expectAnswers(kb.Make(kb.PropertyAssertion, v, w, w), properties, individuals)
		x.expectAnswers(kb.Make(kb.SameIndividual, i, v), individuals)
	})
}

// expectAnswers compares the answers to a pattern with the truth about each way to fill it in.
func (x *trial) expectAnswers(pattern kb.Expr, domains ...[]kb.Expr) {
	answers := must(x.r.Answers(x.ctx, pattern))
	rows := [][]kb.Expr{nil}
	for _, domain := range domains {
		var longer [][]kb.Expr
		for _, row := range rows {
			for _, value := range domain {
				longer = append(longer, append(slices.Clone(row), value))
			}
		}
		rows = longer
	}
	expected := 0
	for _, row := range rows {
		q := fill(pattern, row)
		i := slices.IndexFunc(answers, func(a Answer) bool { return slices.EqualFunc(a.Values, row, kb.Expr.Equal) })
		if follows := must(x.Entails(x.Whole(), q)); follows != (i >= 0) {
			failf("%v follows: %v; but the answers to %v are %v", q, follows, pattern, answers)
		}
		if i >= 0 {
			p := x.chance(q)
			if expectNear(q.String(), answers[i].Chance.P, p); answers[i].Impossible != (p == 0) {
				failf("%v has probability %v, but %+v", q, p, answers[i])
			}
			expected++
		}
	}
	for i := 1; i < len(answers); i++ {
		a, b := answers[i-1], answers[i]
		if a.Chance.P < b.Chance.P || near(a.Chance.P, b.Chance.P) && slices.CompareFunc(a.Values, b.Values, compareValues) >= 0 {
			failf("the answers to %v are out of order: %v", pattern, answers)
		}
	}
	if len(answers) != expected {
		failf("%v has the answers %v, want %d", pattern, answers, expected)
	}
}

func TestAnswersByHand(t *testing.T) {
	const ages = `
0.5 :: propertyAssertion(age, ann, literal(type('xsd:integer', '7'))).
propertyAssertion(age, bob, literal(type('xsd:integer', '07'))).
propertyAssertion(knows, ann, bob).
0.25 :: subPropertyOf(age, years).
0.0 :: propertyAssertion(knows, ann, abe).`
	for _, c := range []struct{ kb, query, want string }{
		{pets, "classAssertion(pet, X)", "fluffy 0.24; tom 0.18"},
		{pets, "classAssertion(C, X)", "cat fluffy 0.4; natureLover kevin 0.348; cat tom 0.3; pet fluffy 0.24; pet tom 0.18"},
		{pets, "propertyAssertion(inverseOf(hasAnimal), X, kevin)", "fluffy 1; tom 1"},
		{pets, "subClassOf(X, X)", "cat 1; natureLover 1; pet 1"},
		{pets, "subClassOf(cat, pet)", "0.6"},
		{pets, "subClassOf(pet, cat)", ""},
		{ages, "propertyAssertion(R, ann, V)", "knows bob 1; age 7 0.5; years 7 0.125; knows abe 0"},
		{ages, "propertyAssertion(R, X, literal(type('xsd:integer', '7')))", "age bob 1; age ann 0.5; years bob 0.25; years ann 0.125"},
		{ages, "subPropertyOf(age, R)", "age 1; years 0.25"},
		{repeat(300, "0.001 :: subClassOf(c#, c@).\n") + "0.9 :: subClassOf(c300, z).\n0.1 :: subClassOf(c300, a).\nsubClassOf(a, end).\nsubClassOf(z, end).",
			"subClassOf(c0, C)", "c299 0; c300 0; end 0; z 0; a 0"},
	} {
		run(t, func() {
			k := load(c.kb)
			var rows []string
			for _, answer := range must(New(k).Answers(t.Context(), ask(k, c.query))) {
				var row string
				for _, value := range answer.Values {
					row += value.Text + " "
				}
				rows = append(rows, row+fmt.Sprintf("%.9g", answer.Chance.P))
			}
			if got := strings.Join(rows[max(0, len(rows)-5):], "; "); got != c.want {
				failf("%s ends with %q, want %q", c.query, got, c.want)
			}
		})
	}
}
