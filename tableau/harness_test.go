package tableau

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/tableau/internal/naive"
)

// A longer run: go test ./tableau -run TestWorlds -logic SROIQ -seeds 2000
var (
	logicFlag = flag.String("logic", "", "try only this logic: Horn, ALC, SHI, SHIQ, SHOIQ, SROIQ, OWL or Data")
	seedsFlag = flag.Int("seeds", 0, "the number of random cases for each logic, in place of each test's own")
	fromFlag  = flag.Int("from", 0, "the first seed")
	failsFlag = flag.Int("failures", 2, "stop a logic after this many failures")
	limitFlag = flag.Duration("limit", 30*time.Second, "the time after which one question counts as a hang")
)

// A trial is a random case, with a reasoner to be judged on it. Its methods report by panic, which lets the
// same check serve for shrinking.
type trial struct {
	naive.Case
	ctx context.Context
	k   *kb.KB
	r   *Reasoner
}

type failure struct{ error }

func failf(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return value
}

// attempt runs a check, and returns its failure.
func attempt(check func()) (err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case failure:
			err = fault.error
		default:
			stack, _, _ := strings.Cut(string(debug.Stack()), "tornado/tableau.try")
			err = fmt.Errorf("panic: %v\n%s", fault, stack)
		}
	}()
	check()
	return nil
}

// run is for tests that use the same helpers on a fixed knowledge base.
func run(t *testing.T, check func()) {
	t.Helper()
	if err := attempt(check); err != nil {
		t.Error(err)
	}
}

func try(c naive.Case, limit time.Duration, check func(*trial)) error {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	watchdog := time.AfterFunc(limit+time.Minute, func() { panic(fmt.Sprintf("deaf to its context on\n%v", c)) })
	defer watchdog.Stop()
	return attempt(func() {
		k := must(c.KB())
		check(&trial{c, ctx, k, New(k)})
	})
}

var cases, tables sync.Map // tests share them, as making one costs more than checking it

func randomCase(logic naive.Logic, seed int) naive.Case {
	key := [2]int{int(logic), seed}
	if c, ok := cases.Load(key); ok {
		return c.(naive.Case)
	}
	c := naive.NewGenerator(logic, uint64(seed)).Case(8 + seed%4)
	cases.Store(key, c)
	return c
}

// forRandomCases checks some cases of each logic, and shrinks those that fail.
func forRandomCases(t *testing.T, seeds int, check func(*trial)) {
	if *seedsFlag > 0 {
		seeds = *seedsFlag
	}
	for logic := range naive.Data + 1 {
		if *logicFlag != "" && !strings.EqualFold(*logicFlag, logic.String()) {
			continue
		}
		t.Run(logic.String(), func(t *testing.T) {
			t.Parallel()
			agreed, undecided, failed := 0, 0, 0
			for seed := *fromFlag; seed < *fromFlag+seeds && failed < *failsFlag; seed++ {
				c := randomCase(logic, seed)
				switch err := try(c, *limitFlag, check); {
				case err == nil:
					agreed++
				case errors.Is(err, naive.ErrSteps):
					undecided++
				default:
					if failed++; failed == 1 || !errors.Is(err, context.DeadlineExceeded) { // hangs are slow to shrink
						c, err = shrink(c, err, check)
					}
					t.Errorf("seed %d: %v\n%v", seed, err, c)
				}
			}
			if t.Logf("%d agree; the naive tableau cannot decide %d", agreed, undecided); agreed+failed == 0 {
				t.Error("nothing was checked")
			}
		})
	}
}

func shrink(c naive.Case, fault error, check func(*trial)) (naive.Case, error) {
	hangs := errors.Is(fault, context.DeadlineExceeded)
	small := c.Shrink(func(c naive.Case) bool {
		err := try(c, min(*limitFlag/2, time.Second), check)
		if err == nil || errors.Is(err, naive.ErrSteps) || errors.Is(err, context.DeadlineExceeded) != hangs {
			return false
		}
		fault = err
		return true
	})
	return small, fault
}

// table is the truth about q.
func (x *trial) table(q kb.Expr) naive.Table {
	decide, _ := tables.LoadOrStore(x.String()+q.String(), sync.OnceValues(func() (naive.Table, error) { return x.Table(q) }))
	return must(decide.(func() (naive.Table, error))())
}

// chance is the true probability of q.
func (x *trial) chance(q kb.Expr) float64 { return x.Sum(x.table(q).Holds) }

// generator gives more random things, which depend only on the case.
func (x *trial) generator() *naive.Generator {
	return naive.NewGenerator(naive.SHI, uint64(len(x.String())))
}

func worldOf(ids []kb.ID) (w naive.World) {
	for _, id := range ids {
		w |= 1 << id
	}
	return w
}

func axiomsOf(w naive.World) (ids []kb.ID) {
	for id := range 32 {
		if w.Has(id) {
			ids = append(ids, kb.ID(id))
		}
	}
	return ids
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-14 }

func expectNear(what string, got, want float64) {
	if !near(got, want) {
		failf("%s is %v, want %v", what, got, want)
	}
}

// drain takes up to n sets from a cursor, or all if n is negative.
func drain(ctx context.Context, c *Cursor, n int) (sets []AxiomSet) {
	for len(sets) != n {
		set, found, err := c.Next(ctx)
		if !must(found, err) {
			break
		}
		sets = append(sets, set)
	}
	return sets
}

// expectSets checks that the sets are the given worlds, each once.
func expectSets(what string, sets []AxiomSet, want []naive.World) {
	var got []naive.World
	for _, set := range sets {
		if got = append(got, worldOf(set.Axioms)); !slices.IsSorted(set.Axioms) {
			failf("%s: %v is not ascending", what, set.Axioms)
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		failf("%s are %b, want %b (the first axiom is the last bit)", what, got, want)
	}
}

// load makes a knowledge base of axioms in Thea's syntax, each ending in a full stop and a newline.
func load(text string) *kb.KB {
	k := kb.New()
	var d kb.Document
	for line := range strings.Lines(strings.TrimSpace(text)) {
		must(0, k.NewScope().Read(&d, must(lang.Parse("", line, lang.NewOps())).Term, lang.Place{}))
	}
	must(k.Load("", &d))
	return k
}

// ask reads a query, which may be open.
func ask(k *kb.KB, text string) kb.Expr {
	clause := must(lang.Parse("", text, lang.NewOps()))
	return must(k.OpenQuery(clause.Term, func(v *lang.Var) kb.Expr { return Variable(slices.Index(clause.Variables, v)) }))
}

func find(k *kb.KB, text string) kb.ID {
	id, ok := k.Find(ask(k, text))
	if !ok {
		failf("%s is not in the knowledge base", text)
	}
	return id
}

const pets = `
subClassOf(someValuesFrom(hasAnimal, pet), natureLover).
propertyAssertion(hasAnimal, kevin, fluffy).
propertyAssertion(hasAnimal, kevin, tom).
0.4 :: classAssertion(cat, fluffy).
0.3 :: classAssertion(cat, tom).
0.6 :: subClassOf(cat, pet).
`

const penguin = `
classAssertion(penguin, pingu).
subClassOf(penguin, bird).
0.9 :: subClassOf(bird, flier).
0.8 :: subClassOf(penguin, complementOf(flier)).
`

// repeat fills in a text for each i below n, with i for # and i+1 for @.
func repeat(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(text))
	}
	return b.String()
}

// diamonds has 2^n explanations of subClassOf(b0, bn).
func diamonds(n int) *kb.KB {
	return load(repeat(n, "0.99 :: subClassOf(b#, intersectionOf([p#, q#])).\n0.9 :: subClassOf(p#, b@).\n0.8 :: subClassOf(q#, b@).\n"))
}
