package prolog

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"tornado/lang"
)

// impatient returns a context that is cancelled soon after a goal has started.
func impatient(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

const hostile = `
	deep :- deep, deep.
	same(X, Y) :- same(Y, X).
	grow(A) :- atom_concat(A, A, B), grow(B).
	tree(0, x) :- !.
	tree(N, f(T,T)) :- M is N-1, tree(M, T).
	count(N, N) :- !.
	count(I, N) :- ( J is I+1 -> true ; fail ), count(J, N).
	len([], 0).
	len([_|T], N) :- len(T, M), N is M+1.
	nest :- with_output_to(atom(_), nest).`

func TestLimits(t *testing.T) {
	m := consult(t, New(), "", hostile)
	for goal, resource := range map[string]string{
		"deep": "depth", "same(a,b)": "depth", "nest": "nesting",
		"grow(a)": "memory", "_ is 2**(2**40)": "memory", "_ is 1 << 10000000000": "memory",
		"length(_, 10000000000)": "memory", "functor(_, f, 10000000000)": "memory", "tab(10000000000)": "memory",
		"_X = f(_X), _Y = f(_Y), _X = _Y": "term_depth", "_X = [a|_X], _Y = [a,a|_Y], _X == _Y": "term_depth",
		"_X = f(_X,a), write(_X)": "term_depth", "_X = [a|_X], assertz(p(_X))": "term_depth", "_X = 1+_X, _ is _X": "term_depth",
		"_X = (true,_X), call(_X)": "term_depth", "_X = f(_X), throw(_X)": "term_depth", "_X = [a|_X], msort(_X,_)": "term_depth",
	} {
		expect(t, m, goal, "throws resource_error("+resource+")")
	}
	expect(t, m, "catch(same(a,b), error(E,_), true)", "[resource_error(depth)]")
}

func TestCancellation(t *testing.T) {
	m := consult(t, New(), "", hostile)
	for _, goal := range []string{
		"repeat, fail", "count(0, -1)", "catch(count(0,-1), _, true)", "G = call(G), G", "findall(X, repeat, _)",
		"tree(60, A), tree(60, B), A = B", "tree(60, A), tree(60, B), A == B", "tree(60, A), ground(A)",
		"call_with_time_limit(1000, count(0,-1))", "setup_call_cleanup(true, count(0,-1), true)",
	} {
		if _, err := m.Once(impatient(t), parse(t, m, goal).Term); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s ended with %v", goal, err)
		}
	}
}

func TestLoopsRunInConstantSpace(t *testing.T) {
	m := consult(t, New(), "", hostile)
	m.Define("measure", 0, func(c *Call, _ []lang.Term) (bool, error) {
		return c.q.frame.depth < 5 && len(c.q.trail) < 3*pollPeriod && len(c.q.choices) == 1, nil
	})
	consult(t, m, "", "loop(0) :- !, measure. loop(N) :- ( M is N-1 -> true ; fail ), catch(true, _, true), loop(M).")
	expect(t, m, "loop(100000)", "[]")
}

func TestLongListsNeedNoStack(t *testing.T) {
	m := consult(t, New(), "", hostile)
	expect(t, m, "length(_L, 200000), copy_term(_L, _M), _L = _M, assertz(big(_L)), big(_K), len(_K, N)", "[200000]")
	// Tidying the trail must keep what backtracking needs.
	expect(t, m, "length(_L, 20000), (maplist([_X]>>(_X = a -> true ; true), _L), fail ; maplist(var, _L))", "[]")
}

func FuzzGoal(f *testing.F) {
	for _, goal := range []string{"X is 1+2", "format('~w~t~5|',[a])", "setof(X-Y,member(X,[b,a]),L)", "sub_atom(abc,B,1,A,S)"} {
		f.Add(goal)
	}
	f.Fuzz(func(t *testing.T, goal string) {
		c, err := lang.Parse("", goal, nil)
		if err != nil || strings.Contains(goal, "sleep") {
			return
		}
		if found, err := New().Once(impatient(t), c.Term); err != nil && (found || err.Error() == "") {
			t.Errorf("found %v with the error %q", found, err)
		}
	})
}
