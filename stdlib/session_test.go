package stdlib

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"tornado/lang"
)

// A user drives a session and keeps what it says.
type user struct {
	*Session
	t      testing.TB
	output *strings.Builder // with the notes and warnings
}

func newUser(t testing.TB, options Options) user {
	output := &strings.Builder{}
	options.Output = output
	options.Notify = func(d lang.Diagnostic) { output.WriteString(d.Error() + "\n") }
	return user{New(options), t, output}
}

func withPets(t testing.TB) user {
	u := newUser(t, Options{})
	u.enter("consult(library(examples/pets))")
	return u
}

// enter types entries that must raise no error, and returns what they print.
func (u user) enter(entries ...string) string {
	u.t.Helper()
	u.output.Reset()
	for _, entry := range entries {
		for _, err := range u.Query(u.t.Context(), entry) {
			if err != nil {
				u.t.Fatalf("%s: %v", entry, err)
			}
		}
		u.Teach(u.t.Context())
	}
	return u.output.String()
}

func (u user) wantProbability(query string, want float64) {
	u.t.Helper()
	if p, err := u.Probability(u.t.Context(), query); err != nil || math.Abs(p-want) > 1e-9 {
		u.t.Errorf("%s has probability %v, %v; want %v", query, p, err, want)
	}
}

func writeFile(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

const endless = "between(1, inf, _), fail"

func TestTimeoutEndsOnlyTheQuery(t *testing.T) {
	u := newUser(t, Options{Timeout: 200 * time.Millisecond})
	u.enter("0.3 :: classAssertion(cat, tom)")
	if _, err := u.Once(t.Context(), "catch(("+endless+"), _, true)"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want a time limit", err)
	}
	u.wantProbability("instanceOf(cat, tom)", 0.3)
}

func TestClockStopsWhileAnAnswerIsHeld(t *testing.T) {
	u, answers := newUser(t, Options{Timeout: 300 * time.Millisecond}), 0
	for _, err := range u.Query(t.Context(), "between(1, 2, _)") {
		if answers++; err != nil {
			t.Fatal(err)
		}
		time.Sleep(350 * time.Millisecond)
	}
	if answers != 2 {
		t.Errorf("got %d answers, want 2", answers)
	}
}

func TestMemoryLimit(t *testing.T) {
	u := newUser(t, Options{MaxMemory: 64 << 20})
	if _, err := u.Once(t.Context(), "findall(f(N), between(1, inf, N), _)"); err == nil || !strings.Contains(err.Error(), "64 MiB") {
		t.Errorf("got %v, want the memory limit", err)
	}
}

func TestProgressEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var mu sync.Mutex
	var reports []Progress
	u := newUser(t, Options{Progress: func(p Progress) {
		mu.Lock()
		defer mu.Unlock()
		reports = append(reports, p)
		cancel()
	}})
	if _, err := u.Once(ctx, "sleep(60)"); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if len(reports) < 2 || reports[0].Elapsed < time.Second || reports[0].Done || !reports[len(reports)-1].Done {
		t.Errorf("got %+v, want a report after a second, and one that ends it", reports)
	}
}

func TestUnsavedAxiomsCanBeRecovered(t *testing.T) {
	u := withPets(t)
	count := func(want int) {
		t.Helper()
		if n, text := u.Unsaved(); n != want {
			t.Errorf("%d axioms are unsaved, want %d:\n%s", n, want, text)
		}
	}
	count(0)
	u.enter("subClassOf(cat, pet)", "subClassOf(a, b)", "undo")
	count(0)
	u.enter("0.5 :: subClassOf(pet, 'An Animal')", "set_probability(classAssertion(cat, tom), 0.9)")
	count(2)
	u.enter("tutorial", "classAssertion(cat, tom)")
	count(2)
	u.enter("tutorial(stop)")

	_, text := u.Unsaved()
	later := withPets(t)
	if err := later.Load(t.Context(), writeFile(t, "recovered.pl", text)); err != nil {
		t.Fatal(err)
	}
	later.wantProbability("instanceOf('An Animal', tom)", 0.9*0.6*0.5)

	u.enter("save_kb(" + lang.Quote(filepath.Join(t.TempDir(), "kb.ttl")) + ")")
	count(0)
}

func TestComplete(t *testing.T) {
	u := withPets(t)
	u.enter("kb_prefix(zoo, 'http://example.org/zoo#')", "subClassOf(zoo:'Panda', zoo:'Z_0000001')",
		"annotationAssertion(rdfs:label, zoo:'Z_0000001', literal('giant bear'))")
	t.Chdir(filepath.Dir(writeFile(t, "my pets.owl", "")))
	if err := os.Mkdir("models", 0o777); err != nil {
		t.Fatal(err)
	}
	for before, want := range map[string][]string{
		"prob_in":                              {"prob_inconsistent_theory", "prob_instanceOf"},
		"0.3 :: classA":                        {"0.3 :: classAssertion"},
		"instanceOf(p":                         {"instanceOf(pet"},
		"instanceOf(Pa":                        {"instanceOf('Panda'"},
		"instanceOf(pan":                       {"instanceOf('Panda'"},
		"instanceOf('giant b":                  {"instanceOf('giant bear'"},
		"instanceOf(zoo:P":                     {"instanceOf(zoo:'Panda'"},
		"instanceOf('zoo:P":                    {"instanceOf('zoo:Panda'"},
		"instanceOf(some":                      {"instanceOf(someValuesFrom"},
		"prob_instanceOf(pet, ":                {"prob_instanceOf(pet, fluffy", "prob_instanceOf(pet, kevin", "prob_instanceOf(pet, tom"},
		"prob_instanceOf(pet, tom, P":          nil,
		"unsat(unionOf([cat, n":                {"unsat(unionOf([cat, natureLover"},
		"why(instanceOf(oneOf([tom]), k":       {"why(instanceOf(oneOf([tom]), kevin"},
		"subClassOf(minCardinality(2, h":       {"subClassOf(minCardinality(2, hasAnimal"},
		"why(uns":                              {"why(unsat"},
		"unsat(cat, E, [max":                   {"unsat(cat, E, [max_expl"},
		"help(best_r":                          {"help(best_repair"},
		"consult('m":                           {"consult('models/", "consult('my pets.owl'"},
		"[my":                                  {"['my pets.owl'"},
		"consult(library(examples/pen":         {"consult(library(examples/penguin"},
		"forall(member(X, [a]),\n  add_axioms": {"forall(member(X, [a]),\n  add_axioms"},
		"":                                     nil,
	} {
		start, got := u.Complete(before)
		for i := range got {
			got[i] = before[:start] + got[i]
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q completes to %q, want %q", before, got, want)
		}
	}
}

// The index behind look-ups must notice an axiom that was away while it was built.
func TestLookUpAfterUndo(t *testing.T) {
	u := withPets(t)
	u.enter("remove_axiom(classAssertion(cat, tom))", "classAssertion(cat, _)", "undo")
	if got := u.enter("forall(classAssertion(cat, X), writeln(X))"); got != "fluffy\ntom\n" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkQuery(b *testing.B) {
	u := withPets(b)
	for b.Loop() {
		u.enter("prob_instanceOf(natureLover, kevin, P)")
	}
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		New(Options{})
	}
}
