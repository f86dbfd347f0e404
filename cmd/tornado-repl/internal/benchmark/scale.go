package main

import (
	"fmt"
	"time"
)

var families = []struct {
	name     string
	generate generator
	reach    int // the size that the target asks for
}{
	{"diamonds", diamonds, 30_000},
	{"chains", chains, 300},
	{"pets", pets, 50_000},
	{"cases_split", casesSplit, 10_000},
	{"idle_choices", idleChoices, 30_000},
	{"routes", routes, 10_000},
	{"exists_diamonds", existsDiamonds, 1000},
	{"or_diamonds", orDiamonds, 1000},
	{"aliases", aliases, 300},
}

// generated returns a row that asks for the probability in a generated knowledge base.
func (b *bench) generated(name string, generate generator, n int) *row {
	return &row{name: name, size: n, trials: func() (ours, peer *trial, err error) {
		d := b.draft()
		q := probability(generate(d, n))
		return b.both(fmt.Sprint(name, "-", n), tornado, d.source(), q)
	}}
}

func (b *bench) scaleTables() []*table {
	scale := &table{name: "families", peer: "TORNADO", generated: true, plotted: true}
	for _, f := range families {
		for _, n := range []int{2, 4, 10, 30, 100, 300, 1000, 3000, 10_000} {
			if n < f.reach {
				scale.rows = append(scale.rows, b.generated(f.name, f.generate, n))
			}
		}
		last := b.generated(f.name, f.generate, f.reach)
		last.target = target{within: 10 * time.Second, memory: 2 << 30}
		scale.rows = append(scale.rows, last)
	}
	long := &table{name: "long-run", generated: true, rows: []*row{b.longRun(10_000), b.longRun(100_000)}}
	hard := &table{name: "hard", generated: true}
	for _, n := range []int{8, 9, 10, 11} {
		hard.rows = append(hard.rows, b.generated("contacts", contacts, n))
	}
	return []*table{scale, long, hard}
}

// longRun returns a row that counts the right answers to n different queries. Each adds
// to the query of pets an alternative that never follows.
func (b *bench) longRun(n int) *row {
	return &row{name: "queries", size: n, trials: func() (ours, peer *trial, err error) {
		d := b.draft()
		_, p := pets(d, 5)
		for i := range 100 {
			d.add(1, "subClassOf(breed%d,cat)", i)
		}
		goal := fmt.Sprintf("findall(C,(between(0,99,I),atom_concat(breed,I,C)),Cs),"+
			"aggregate_all(count,(limit(%d,(member(X,Cs),member(Y,Cs),member(Z,Cs))),"+
			"prob_instanceOf(someValuesFrom(hasAnimal,unionOf([pet,intersectionOf([X,Y,Z])])),kevin,P),"+
			"abs(P-%v)<1.0e-9),A)", n, p)
		ours, _, err = b.both("long-run", tornado, d.source(), question{goal, float64(n)})
		return ours, nil, err
	}}
}
