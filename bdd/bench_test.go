package bdd

import (
	"fmt"
	"testing"
)

func BenchmarkTinyManager(b *testing.B) {
	p := uniform(8, 0.5)
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			New(8)
		}
	})
	b.Run("query", func(b *testing.B) {
		for b.Loop() {
			m := New(8)
			m.Probability(diamonds(m, 2), p)
		}
	})
	b.Run("freeze", func(b *testing.B) {
		m := New(8)
		f := diamonds(m, 2)
		for b.Loop() {
			m.Freeze(f, nil).Probability(p)
		}
	})
	b.Run("reset", func(b *testing.B) {
		m := New(36)
		pairs(m, 18)
		for b.Loop() {
			m.Reset(8)
			m.Probability(diamonds(m, 2), p)
		}
	})
}

func BenchmarkWide(b *testing.B) {
	for _, n := range []int{12, 16, 20, 23} {
		b.Run(fmt.Sprintf("pairs=%d", n), func(b *testing.B) {
			nodes := 0
			for b.Loop() {
				m := New(2 * n)
				pairs(m, n)
				nodes += m.Nodes()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(nodes), "ns/node")
		})
	}
}

func BenchmarkTriples(b *testing.B) {
	for b.Loop() {
		triples(New(40), 50)
	}
}

func BenchmarkDeep(b *testing.B) {
	const n = 75_000
	m, p := New(4*n), uniform(4*n, 0.5)
	f := diamonds(m, n)
	d, grad := m.Freeze(f, nil), make([]Scaled, 4*n)
	for _, work := range []struct {
		name string
		do   func()
	}{
		{"build", func() { diamonds(New(4*n), n) }},
		{"import", func() { New(4*n).Import(m, f, nil) }},
		{"maximal", func() { c := New(4 * n); c.Maximal(c.Import(m, f, nil).Not()) }},
		{"probability", func() { m.Probability(f, p) }},
		{"gradient", func() { d.Gradient(p, grad) }},
		{"minimal", func() { m.MinimalSets(f) }},
		{"trim", func() { m.Trim(f, p, 3*n, false) }},
	} {
		b.Run(work.name, func(b *testing.B) {
			for b.Loop() {
				work.do()
			}
		})
	}
}

func BenchmarkReorder(b *testing.B) {
	for b.Loop() {
		m := New(40)
		roots := []Ref{triples(m, 50)}
		before := m.size(roots[0])
		m.Reorder(roots, 0)
		b.ReportMetric(float64(before), "nodes-before")
		b.ReportMetric(float64(m.Nodes()), "nodes-after")
	}
}
