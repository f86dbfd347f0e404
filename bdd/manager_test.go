package bdd

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// A history is a manager and the truth tables that its functions should have.
type history struct {
	m      *Manager
	refs   []Ref
	tables []table
}

func (h *history) add(f Ref, value func(w int) bool) {
	h.refs, h.tables = append(h.refs, f), append(h.tables, tabulate(value))
}

func (h *history) draw(t *rapid.T) (Ref, table) {
	i := len(h.refs) - 1 - rapid.IntRange(0, len(h.refs)-1).Draw(t, "age")
	if rapid.Bool().Draw(t, "negated") {
		return h.refs[i].Not(), tabulate(func(w int) bool { return !h.tables[i][w] })
	}
	return h.refs[i], h.tables[i]
}

func (h *history) connect(t *rapid.T) {
	m := h.m
	f, a := h.draw(t)
	g, b := h.draw(t)
	e, c := h.draw(t)
	meets := tabulate(func(w int) bool { return a[w] && b[w] }) != table{}
	implies := tabulate(func(w int) bool { return a[w] && !b[w] }) == table{}
	if nodes := m.Nodes(); m.Meets(f, g) != meets || m.Implies(f, g) != implies || m.Nodes() != nodes {
		t.Fatalf("want Meets %v, Implies %v and no new nodes", meets, implies)
	}
	h.add(m.And(f, g), func(w int) bool { return a[w] && b[w] })
	h.add(m.Or(f, g), func(w int) bool { return a[w] || b[w] })
	h.add(m.AndNot(f, g), func(w int) bool { return a[w] && !b[w] })
	h.add(m.AndAll([]Ref{f, g, e}), func(w int) bool { return a[w] && b[w] && c[w] })
	h.add(m.OrAll([]Ref{f, g, e}), func(w int) bool { return a[w] || b[w] || c[w] })
	h.add(iff(m, f, g), func(w int) bool { return a[w] == b[w] })
	h.add(m.Ite(f, g, e), func(w int) bool { return a[w] && b[w] || !a[w] && c[w] })
}

func (h *history) check(t *rapid.T) {
	seen := map[table]Ref{}
	for i, f := range h.refs {
		if tableOf(h.m, f) != h.tables[i] {
			t.Fatalf("function %d differs from its truth table", i)
		}
		if g, ok := seen[h.tables[i]]; ok && g != f {
			t.Fatalf("one function is both %d and %d", f, g)
		}
		seen[h.tables[i]] = f
	}
}

func TestOperationsMatchTruthTables(t *testing.T) {
	m := New(0)
	rapid.Check(t, func(t *rapid.T) {
		m.Reset(tableVars)
		h := &history{m: m}
		h.add(False, func(int) bool { return false })
		for range 25 {
			v := rapid.IntRange(0, tableVars-1).Draw(t, "v")
			h.add(m.Var(Var(v)), func(w int) bool { return w>>v&1 == 1 })
			h.connect(t)
			switch rapid.IntRange(0, 5).Draw(t, "upkeep") {
			case 1:
				h.check(t)
				keep := rapid.IntRange(0, len(h.refs)-1).Draw(t, "keep")
				h.refs, h.tables = h.refs[keep:], h.tables[keep:]
				m.Collect(h.refs)
			case 2:
				m.Collect(h.refs)
				pinned, nodes := rapid.IntRange(0, tableVars).Draw(t, "pinned"), m.Nodes()
				level := m.Level(Var(v))
				m.Reorder(h.refs, pinned)
				if m.Nodes() > nodes || level >= tableVars-pinned && m.Level(Var(v)) != level {
					t.Fatal("sifting added nodes or moved a pinned variable")
				}
			}
		}
		h.check(t)
	})
}

func TestSupportAndPick(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f := drawFunction(t, m)
		a := tableOf(m, f)
		var want []Var
		for v := range Var(tableVars) {
			if a != tabulate(func(w int) bool { return a[w^1<<v] }) {
				want = append(want, v)
			}
		}
		if got := m.Support(f); !slices.Equal(got, want) {
			t.Fatalf("support %v, want %v", got, want)
		}
		world := worldOf(rapid.IntRange(0, tableWorlds-1).Draw(t, "world"))
		if m.Pick(f, world); m.Eval(f, world) != (f != False) {
			t.Fatalf("picked the false world %v", world)
		}
	})
}

func TestMaximal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f := drawMonotone(t, m).Not()
		a := tableOf(m, f)
		mirrored := tabulate(func(w int) bool { return a[tableWorlds-1-w] })
		if tableOf(m, m.Maximal(f)) != tabulate(func(w int) bool { return mirrored.minimal(tableWorlds - 1 - w) }) {
			t.Fatal("wrong maximal worlds")
		}
	})
}

func TestImportRenames(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from, to := drawManager(t), drawManager(t)
		f := drawFunction(t, from)
		names := rapid.SliceOfN(rapid.Int32Range(0, tableVars-1), tableVars, tableVars).Draw(t, "names")
		g := to.Import(from, f, func(v Var) Var { return Var(names[v]) })
		want := tabulate(func(w int) bool {
			world := make([]bool, tableVars)
			for v, name := range names {
				world[v] = w>>name&1 == 1
			}
			return from.Eval(f, world)
		})
		if tableOf(to, g) != want {
			t.Fatal("the copy differs")
		}
	})
}

func TestImportConcurrentlyFromLargeManager(t *testing.T) {
	from := New(30)
	pairs(from, 15)
	small := pairs(from, 6)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			m := New(12)
			if f := m.Import(from, small, nil); m.Nodes() != 126 || f != pairs(m, 6) {
				t.Errorf("the copy is wrong, or has %d nodes, not 126", m.Nodes())
			}
		})
	}
	wg.Wait()
}

func TestOrAllAvoidsQuadraticWork(t *testing.T) {
	const n = 4096
	for _, shared := range []Var{0, n} {
		m := New(n + 1)
		var vars, terms []Ref
		for v := Var(n - 1); v > 0; v-- {
			vars, terms = append(vars, m.Var(v)), append(terms, m.And(m.Var(shared), m.Var(v)))
		}
		if m.OrAll(terms) != m.And(m.Var(shared), m.OrAll(vars)) || m.Nodes() > 20*n {
			t.Errorf("sharing variable %d: wrong result, or %d nodes", shared, m.Nodes())
		}
	}
}

func TestReorderFindsTheLinearOrder(t *testing.T) {
	m := New(30)
	roots := []Ref{pairs(m, 14)}
	m.Reorder(roots, 0)
	if m.Nodes() != 28 || roots[0] != pairs(m, 14) {
		t.Errorf("%d nodes, want 28 and the same function", m.size(roots[0]))
	}
}

func attempt(do func()) (err error) {
	defer Recover(&err)
	do()
	return nil
}

func TestBudget(t *testing.T) {
	m := New(24)
	m.Limit(context.Background(), 1000)
	if err := attempt(func() { pairs(m, 12) }); !errors.Is(err, ErrBudget) || m.Nodes() != 1000 {
		t.Fatalf("got %v at %d nodes", err, m.Nodes())
	}
	m.Limit(context.Background(), 0)
	if size := m.size(pairs(m, 12)); size != 1<<13-2 {
		t.Errorf("%d nodes after lifting the budget", size)
	}
}

// fuse is a context that is cancelled once it has been consulted often enough.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationLeavesManagerValid(t *testing.T) {
	const n = 13
	for name, work := range map[string]func(m *Manager, roots []Ref){
		"apply":   func(m *Manager, roots []Ref) { iff(m, roots[0], triples(m, 30)) },
		"collect": func(m *Manager, roots []Ref) { m.Collect(roots) },
		"reorder": func(m *Manager, roots []Ref) { m.Reorder(roots, 0) },
		"minimal": func(m *Manager, roots []Ref) { m.MinimalRemovals(roots[0]) },
		"trim":    func(m *Manager, roots []Ref) { m.Trim(roots[0], uniform(2*n, 0.5), 100, false) },
	} {
		for polls := 0; ; polls += 1 + polls/4 {
			m := New(2 * n)
			roots := []Ref{pairs(m, n)}
			m.Limit(&fuse{context.Background(), polls}, 0)
			err := attempt(func() { work(m, roots) })
			m.Limit(context.Background(), 0)
			if roots[0] != pairs(m, n) {
				t.Fatalf("%s: the function changed when stopped at poll %d", name, polls)
			}
			if err == nil && polls > 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s: got %v, want cancellation", name, err)
			}
		}
	}
}

func TestRecoverPassesOtherPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a variable out of range did not panic")
		}
	}()
	_ = attempt(func() { New(1).Var(1) })
}

func TestWorkLimitLastsUntilTheNextLimit(t *testing.T) {
	m := New(28)
	build := func() error { return attempt(func() { pairs(m, 14) }) }
	if m.LimitWork(1000); build() != ErrBudget {
		t.Error("the limit was not enforced")
	}
	if m.Limit(t.Context(), 0); build() != nil {
		t.Error("the limit was not lifted")
	}
}
