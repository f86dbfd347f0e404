package prolog

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tornado/lang"
)

func expect(t *testing.T, m *Machine, goal, want string) {
	t.Helper()
	if got := results(t, m, goal); got != want {
		t.Errorf("%s\n got %s\nwant %s", goal, got, want)
	}
}

func TestHostPredicates(t *testing.T) {
	m, plain := New(), errors.New("out of paper")
	var kept lang.Term
	m.Define("keep", 1, func(_ *Call, args []lang.Term) (bool, error) {
		kept = args[0]
		return true, nil
	})
	m.Define("jam", 0, func(*Call, []lang.Term) (bool, error) { return false, plain })
	m.DefineGenerator("pair", 1, func(c *Call, args []lang.Term) (Next, error) {
		pairs, _ := lang.Slice(parse(t, m, "[1-a, 2-b, 3-a]").Term)
		return c.Each(args[0], pairs), nil
	})
	expect(t, m, "pair(X-a)", "[1] ; [3]")
	expect(t, m, "X = g(Y), Y = 1, keep(f(X)), fail", "false")
	if kept.String() != "f(g(1))" {
		t.Errorf("after backtracking the argument is %v", kept)
	}
	expect(t, m, "_X = f(_X), keep(_X)", "throws resource_error(term_depth)")
	expect(t, m, "catch(jam, error(E,_), true)", `[system_error("out of paper")]`)
	expect(t, m, "assertz(jam)", "throws permission_error(modify,static_procedure,jam/0)")
	expect(t, m, "catch(halt(3), _, true)", "halt(3)")
	if _, err := m.Once(t.Context(), parse(t, m, "catch(jam, other, true)").Term); err != plain {
		t.Errorf("an uncaught error became %v", err)
	}
}

// colours is a Store of colour/1.
type colours struct{ facts []lang.Term }

func (*colours) Owns(fact lang.Term) bool {
	_, ok := lang.Match(fact, "colour", 1)
	return ok
}

func (s *colours) Assert(_ *Call, fact lang.Term) error {
	s.facts = append(s.facts, fact)
	return nil
}

func (s *colours) Retract(c *Call, pattern lang.Term) (Next, error) {
	rest := slices.Clone(s.facts)
	return func() (ok, more bool, err error) {
		if len(rest) == 0 {
			return false, false, nil
		}
		if ok = c.Unify(pattern, rest[0]); ok {
			s.facts = slices.DeleteFunc(s.facts, func(t lang.Term) bool { return t == rest[0] })
		}
		rest = rest[1:]
		return ok, true, nil
	}, nil
}

func (*colours) Together(changes func()) { changes() }

func TestNoGoalStartsAfterCancellation(t *testing.T) {
	m, reached := New(), false
	ctx, cancel := context.WithCancel(t.Context())
	m.Define("deaf", 0, func(*Call, []lang.Term) (bool, error) { cancel(); return true, nil })
	m.Define("later", 0, func(*Call, []lang.Term) (bool, error) { reached = true; return true, nil })
	if _, err := m.Once(ctx, parse(t, m, "deaf, later").Term); reached || !errors.Is(err, context.Canceled) {
		t.Errorf("reached the later goal: %v, error %v", reached, err)
	}
}

func TestStore(t *testing.T) {
	m, store := New(), &colours{}
	m.Store = store
	m.DefineGenerator("colour", 1, func(c *Call, args []lang.Term) (Next, error) {
		return c.Each(lang.NewCompound("colour", args[0]), slices.Clone(store.facts)), nil
	})
	expect(t, m, "dynamic(colour/1), forall(member(_C,[red,green,blue]), assertz(colour(_C))), retract(colour(green)), clause(colour(X),B)",
		"[red,true] ; [blue,true]")
	expect(t, m, "assertz((colour(X) :- X = red))", "throws permission_error(modify,static_procedure,colour/1)")
	expect(t, m, "retractall(colour(_)), colour(X)", "false")
	if len(m.Program()) > 0 {
		t.Errorf("the machine kept %v for itself", m.Program())
	}
}

func TestSourcesAndSnapshots(t *testing.T) {
	m := consult(t, New(), "a.pl", "p(1). only_a. q(X) :- p(X).")
	consult(t, m, "b.pl", "p(2). s --> [x].")
	before := m.Snapshot()
	m.Forget("a.pl")
	consult(t, m, "a.pl", "p(3). fresh.")
	expect(t, m, "op(200, xfy, likes), p(X)", "[2] ; [3]")
	expect(t, m, "only_a", "throws existence_error(procedure,only_a/0)")
	m.Restore(before)
	expect(t, m, "q(X), only_a, s([x],[])", "[1] ; [2]")
	expect(t, m, "current_op(_,_,likes) ; fresh", "throws existence_error(procedure,fresh/0)")
	if got := m.Listing(Indicator{"q", 1}); got != "q(A) :-\n    p(A).\n" {
		t.Errorf("listing: %q", got)
	}
}

// The index, the two ends of a chain and the collection of erased clauses must all amount to a plain list.
func TestDatabaseEqualsList(t *testing.T) {
	type fact struct {
		key   string
		value int
	}
	rapid.Check(t, func(r *rapid.T) {
		m := New()
		results(t, m, "dynamic(f/2)")
		var model, savedModel []fact
		saved := m.Snapshot()
		for step := range rapid.IntRange(1, 150).Draw(r, "steps") {
			key := rapid.SampledFrom(strings.Fields("a a b b c 1 1.0 g(x) g(y) _")).Draw(r, "key")
			matches := func(f fact) bool { return f.key == key || f.key == "_" || key == "_" }
			switch action := rapid.IntRange(0, 19).Draw(r, "action"); {
			case action < 8:
				results(t, m, fmt.Sprintf("assertz(f(%s,%d))", key, step))
				model = append(model, fact{key, step})
			case action < 12:
				results(t, m, fmt.Sprintf("asserta(f(%s,%d))", key, step))
				model = slices.Insert(model, 0, fact{key, step})
			case action < 18:
				results(t, m, fmt.Sprintf("once(retract(f(%s,_)))", key))
				if i := slices.IndexFunc(model, matches); i >= 0 {
					model = slices.Delete(model, i, i+1)
				}
			case action == 18:
				saved, savedModel = m.Snapshot(), slices.Clone(model)
			default:
				m.Restore(saved)
				model = slices.Clone(savedModel)
			}
			var want []lang.Term
			for _, f := range model {
				if matches(f) {
					want = append(want, lang.Int(f.value))
				}
			}
			if got := results(t, m, fmt.Sprintf("findall(_V, f(%s,_V), L)", key)); got != lang.List(lang.List(want...)).String() {
				r.Fatalf("f(%s,V) gives %s, not %v", key, got, want)
			}
		}
	})
}

func TestLastSolutionLeavesNoChoice(t *testing.T) {
	m := consult(t, New(), "", "p(a,1). p(b,2). p(f(_),3). len([],0). len([_|T],N) :- len(T,M), N is M+1.")
	for _, goal := range []string{
		"p(a,X)", "p(f(1),X)", "len([a,b],N)", "member(X,[a])", "append([a],[b],L)", "maplist(succ,[1,2],L)", "between(1,1,X)",
		"catch(true,_,true)", "findall(X,member(X,[1,2]),L)", "bagof(X,member(X,[1,2]),L)", "limit(1,repeat)", "time(true)",
		"nth1(1,[a,b],X)", "reverse([a,b],L)", "foldl(plus,[1],0,S)", "aggregate_all(max(X),member(X,[1,2]),M)", "(true *-> true ; true)",
		"sub_atom(abc,B,L,A,b)", "pairs_keys_values([a-1],K,V)", "list_to_set([a,a],S)", "last([a,b],X)", "sum_list([1],S)",
	} {
		q := m.Solve(t.Context(), parse(t, m, goal).Term)
		if found, err := q.Next(); !found || q.More() {
			t.Errorf("%s: found %v, more %v, error %v", goal, found, q.More(), err)
		}
	}
}

func TestErrorsInWords(t *testing.T) {
	m := consult(t, New(), "", "father(tom, ann).")
	for goal, want := range map[string]string{
		"fathr(X,Y)":                  "unknown predicate fathr/2; perhaps father/2",
		"father(X)":                   "unknown predicate father/1; there is father/2",
		"X is a+1":                    "is/2: a/0 is not a number or an arithmetic function",
		"X is Y+1":                    "is/2: not sufficiently instantiated: a variable is still unbound",
		"arg(a,f(x),X)":               "arg/3: expected an integer, found a",
		"assertz(nl)":                 "assertz/1: cannot modify the built-in predicate nl/0",
		"throw(oops(1))":              "uncaught exception oops(1)",
		"catch(op(1,a,b),E,throw(E))": "op/3: the type of an operator is xfx, xfy, yfx, fy, fx, xf or yf",
		"write(log,a)":                "log is not a stream; there are user_output and user_error",
	} {
		if _, err := m.Once(t.Context(), parse(t, m, goal).Term); err == nil || err.Error() != want {
			t.Errorf("%s\n got %v\nwant %s", goal, err, want)
		}
	}
}

// The library is read a name at a time, so a mistake in it would otherwise wait for its first caller.
func TestLibraryCallsOnlyWhatExists(t *testing.T) {
	m := New()
	for name := range librarySource() {
		for _, clause := range libraryClauses(name) {
			head, _ := splitClause(clause)
			if id := indicatorOf(head); id.Name != name || m.builtIn(m.userProcedure(id)).builtin != nil {
				t.Errorf("%v is misplaced, or is also written in Go", id)
			}
		}
	}
	for id := range m.system {
		if !m.builtIn(m.userProcedure(id)).defined() {
			t.Errorf("the library calls %v", id)
		}
	}
}

// No built-in predicate may panic, whatever it is given.
func TestBuiltinsSurviveAnyArguments(t *testing.T) {
	samples, _ := lang.Slice(parse(t, New(), `[X, Y, a, [], 0, -1, 2, 1.5, 100000000000000000000, -100000000000000000000, "ab", '',
		f(X), [a,b], [1,2], [a|_], a-1, [a-1], (a,b), a/1, '~w~t~9|~2d', atom(_), digit(_)]`).Term)
	random := rand.New(rand.NewPCG(1, 2))
	for _, id := range New().Predicates() {
		if id.Name == "sleep" || id.Name == "garbage_collect" {
			continue
		}
		m := New()
		for range 30 {
			args := make([]lang.Term, id.Arity)
			for i := range args {
				args[i] = samples[random.IntN(len(samples))]
			}
			goal, _ := Copy(apply(id.Name, args))
			q := m.Solve(impatient(t), goal)
			for range 3 {
				if _, err := q.Next(); err != nil && err.Error() == "" {
					t.Errorf("%v with %v has an error without words", id, args)
				}
			}
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		m := New()
		results(b, m, "forall(member(X,[1]), write(X))")
	}
}

func BenchmarkReverse(b *testing.B) {
	m := consult(b, New(), "", "rev([],[]). rev([H|T],R) :- rev(T,S), append(S,[H],R).")
	goal := parse(b, m, "numlist(1,30,L), forall(between(1,100,_), rev(L,_)), fail").Term
	for b.Loop() {
		m.Once(b.Context(), goal)
	}
	b.ReportMetric(float64(m.inferences)/b.Elapsed().Seconds(), "inferences/s")
}
