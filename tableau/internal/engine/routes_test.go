package engine

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/naive"
)

var seeds = flag.Int("seeds", 60, "how many random cases to try of each kind")

// The saturation answers most small cases and taking every case only huge ones, so tests of whole queries
// would leave two of the three ways to label a job almost untried.
func TestEveryWayOfLabellingAgrees(t *testing.T) {
	everyAxiom := func(kb.ID) Status { return Uncertain }
	var byCone, byCasesAlone int
	for logic := naive.Horn; logic <= naive.Data; logic++ {
		for seed := range *seeds {
			g := naive.NewGenerator(logic, uint64(seed))
			c := naive.Case{Query: g.Query()}
			for len(c.Axioms) < 8 {
				c.Axioms = append(c.Axioms, g.Axiom())
			}
			k := kb.New()
			for _, a := range c.Axioms {
				if _, err := k.Add(kb.Axiom{Expr: a}); err != nil {
					t.Fatal(err)
				}
			}
			e, ctx := New(k), t.Context()
			check := func(err error) {
				if err != nil {
					t.Fatalf("%v, seed %d: %v", logic, seed, err)
				}
			}
			jobs, err := e.deny(ctx, c.Query)
			check(err)
			whole, err := e.wholeJob(ctx)
			check(err)
			w := e.worker(0)
			inconsistent, err := w.labelBySearch(ctx, whole, everyAxiom, nil, false)
			check(err)
			for _, j := range append(jobs, *whole) {
				if j.saturation == nil {
					continue
				}
				want, err := w.labelBySearch(ctx, &j, everyAxiom, nil, false)
				check(err)
				cone, coneOK, err := w.labelCone(ctx, &j, everyAxiom, nil)
				check(err)
				cases, casesOK, err := w.labelByCases(ctx, j, everyAxiom)
				check(err)
				m, fs, _, err := Join(ctx, 0, inconsistent, want, cone, cases)
				check(err)
				differs := func(f bdd.Ref) bool { return m.Or(fs[0], f) != m.Or(fs[0], fs[1]) }
				if coneOK && differs(fs[2]) || casesOK && differs(fs[3]) {
					t.Errorf("%v, seed %d: the saturation and the search disagree on %v in %v", logic, seed, c.Query, c.Axioms)
				}
				if coneOK {
					byCone++
				} else if casesOK {
					byCasesAlone++
				}
			}
		}
	}
	if t.Logf("%d jobs by the cone, %d more by cases", byCone, byCasesAlone); byCone < *seeds || byCasesAlone < *seeds/2 {
		t.Error("too few were compared")
	}
}

// The naive tableau cannot afford numbers large enough for crowds to form. But restrictions on one property,
// over two classes, only constrain how many successors are in each of four cells.
func TestCountingAgreesWithArithmetic(t *testing.T) {
	fillers := map[int]string{ // by the cells that they cover
		0b1111: "'owl:Thing'", 0b1010: "a", 0b1100: "b", 0b0101: "complementOf(a)", 0b0011: "complementOf(b)",
		0b1000: "intersectionOf([a,b])", 0b1110: "unionOf([a,b])",
	}
	covers := []int{0b1111, 0b1010, 0b1100, 0b0101, 0b0011, 0b1000, 0b1110}
	const most = 6
	type restriction struct {
		cover, n int
		atLeast  bool
	}
	refuted := 0
	for seed := range 2 * *seeds {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		var restrictions []restriction
		var lines []string
		for i := range 4 {
			r := restriction{covers[random.IntN(len(covers))], most - random.IntN(4), i == 0 || i == 1 && seed%2 == 0}
			op := "max"
			if r.atLeast {
				op = "min"
			}
			restrictions = append(restrictions, r)
			lines = append(lines, fmt.Sprintf("subClassOf(x, %sCardinality(%d, r, %s)).", op, r.n, fillers[r.cover]))
		}
		want := 1.0
	search:
		for cells := range (most + 1) * (most + 1) * (most + 1) * (most + 1) {
			for _, r := range restrictions {
				count := 0
				for cell, rest := 0, cells; cell < 4; cell, rest = cell+1, rest/(most+1) {
					count += (r.cover >> cell & 1) * (rest % (most + 1))
				}
				if r.atLeast && count < r.n || !r.atLeast && count > r.n {
					continue search
				}
			}
			want = 0
		}
		refuted += int(want)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(lines)
			expectProbability(t, New(read(t, lines)), query(t, "subClassOf(x, 'owl:Nothing')"), want)
		})
	}
	if refuted == 0 || refuted == 2**seeds {
		t.Errorf("%d cases were unsatisfiable; there should be some of each kind", refuted)
	}
}
