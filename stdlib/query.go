package stdlib

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
)

// An Answer is one solution of a query.
type Answer struct {
	// Bindings are in order of appearance. Variables that are unbound or start with _ are left out.
	Bindings []Binding
	// More is false when this answer is known to be the last.
	More bool
	// Silent marks an edit that a note has acknowledged, or a page of text, which needs no "true".
	Silent bool
}

// A Binding is the value of a variable, with full IRIs and full precision. See [Session.Shorten].
type Binding struct {
	Name  string
	Value lang.Term
}

// Query runs one clause as the prompt does, and finds each answer when the loop asks for it. No answers
// means false, and an error is the last item. The final full stop is optional.
//
// A ground axiom alone is added. So is anything else that only makes sense in a file, such as a rule or
// a prefix, so that a file can be pasted.
func (s *Session) Query(ctx context.Context, text string) iter.Seq2[Answer, error] {
	return func(yield func(Answer, error) bool) {
		clause, err := lang.Parse("", text, s.machine.Ops)
		if err != nil {
			yield(Answer{}, err)
			return
		}
		if args, ok := lang.Match(clause.Term, "?-", 1); ok {
			clause.Term = args[0]
		}
		t := s.tutor
		if t == nil {
			s.enter(ctx, clause, yield)
			return
		}
		t.typed, _ = prolog.Copy(clause.Term) // what was just read is not cyclic
		t.version, t.faulty = s.kb.Version(), false
		s.enter(ctx, clause, func(a Answer, err error) bool {
			t.faulty = err != nil
			return yield(a, err)
		})
	}
}

// Once runs a goal for its effects, and reports whether it has a solution. An axiom is looked up, not added.
func (s *Session) Once(ctx context.Context, text string) (bool, error) {
	clause, err := lang.Parse("", text, s.machine.Ops)
	if err != nil {
		return false, err
	}
	return s.once(ctx, clause.Term)
}

func (s *Session) once(ctx context.Context, goal lang.Term) (ok bool, err error) {
	err = s.limited(ctx, func(ctx context.Context) (err error) {
		ok, err = s.machine.Once(ctx, goal)
		return err
	})
	return ok, err
}

// limited does some work under the session's limits.
func (s *Session) limited(ctx context.Context, work func(context.Context) error) error {
	ctx = s.watchGoal(ctx)
	defer s.endWatch()
	return guarded(func() error { return work(ctx) })
}

// guarded turns a fault in this program into an error, so that the user's knowledge base outlives it.
func guarded(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return work()
}

// enter does what a typed clause asks for.
func (s *Session) enter(ctx context.Context, clause lang.Clause, yield func(Answer, error) bool) {
	var work func(context.Context) error
	t := clause.Term
	name, args, _ := lang.Callable(t)
	switch {
	case name == ":-" && len(args) == 1:
		work = func(ctx context.Context) error { return s.directive(ctx, args[0], lang.Place{}) }
	case (name == ":-" || name == "-->") && len(args) == 2:
		work = func(context.Context) error { return s.enterRule(t) }
	case name == "kb_prefix" && len(args) == 2 && lang.Ground(t):
		work = func(context.Context) error { return s.enterPrefix(args[0], args[1]) }
	case kb.IsAxiomTerm(t) && lang.Ground(t):
		work = func(context.Context) error { return s.enterAxiom(t) }
	default:
		s.solve(ctx, clause, yield)
		return
	}
	if err := s.limited(ctx, work); err != nil {
		yield(Answer{}, err)
		return
	}
	yield(Answer{Silent: true}, nil)
}

func (s *Session) enterRule(rule lang.Term) error {
	if args, ok := lang.Match(rule, ":-", 2); ok && isStatement(args[0]) {
		return errAxiomRule
	}
	if err := s.machine.AddClause(rule, ""); err != nil {
		return err
	}
	s.note("added as a Prolog rule")
	return nil
}

// solve gives the answers of a goal.
func (s *Session) solve(ctx context.Context, clause lang.Clause, yield func(Answer, error) bool) {
	ctx = s.watchGoal(ctx)
	defer s.endWatch()
	w := s.watch
	w.shown = conjuncts(clause.Term)
	s.warnOfCapitals(clause)
	q := s.machine.Solve(ctx, clause.Term)
	defer q.Close()
	for first := true; ; first = false {
		var answer Answer
		var found bool
		err := guarded(func() (err error) {
			if found, err = q.Next(); found && err == nil {
				answer.Bindings, err = bindings(clause.Variables)
			}
			return err
		})
		w.pause()
		if err != nil {
			yield(Answer{}, err)
			return
		}
		if !found {
			if first {
				s.explainLookUp(clause)
			}
			return
		}
		answer.More = q.More()
		answer.Silent = len(w.shown) == 1 && speaksForItself(w.shown[0]) && len(answer.Bindings) == 0
		if !yield(answer, nil) || !answer.More {
			return
		}
		w.resume()
	}
}

// speaksForItself reports whether a predicate prints something that a "true" would only interrupt.
func speaksForItself(goal lang.Term) bool {
	name, _, _ := lang.Callable(goal)
	return name == "tutorial" || name == "hint" || name == "help"
}

// conjuncts returns the goals that a goal calls directly.
func conjuncts(goal lang.Term) (goals []lang.Term) {
	for {
		args, ok := lang.Match(goal, ",", 2)
		if !ok {
			return append(goals, goal)
		}
		goals, goal = append(goals, conjuncts(args[0])...), args[1]
	}
}

// bindings copies the values of the variables in one piece, which keeps what they share.
func bindings(variables []*lang.Var) ([]Binding, error) {
	var result []Binding
	var values []lang.Term
	for _, v := range variables {
		if v.Ref != nil && !strings.HasPrefix(v.Name, "_") {
			result, values = append(result, Binding{Name: v.Name}), append(values, v)
		}
	}
	if result == nil {
		return nil, nil
	}
	copied, err := prolog.Copy(lang.NewCompound("values", values...))
	if err != nil {
		return nil, err
	}
	for i, value := range copied.(*lang.Compound).Args {
		result[i].Value = value
	}
	return result, nil
}

// warnOfCapitals points out a variable that is spelt exactly like an entity, as in instanceOf(Pizza, X).
func (s *Session) warnOfCapitals(clause lang.Clause) {
	for _, v := range clause.Variables {
		if !looksLikeName(v) || !standsForName(v, clause.Term) {
			continue
		}
		if _, err := s.kb.Resolve(v.Name, kb.AnyKind); err == nil {
			s.notify(lang.Diagnostic{
				Severity: lang.Warning,
				Message:  v.Name + " is a variable here, because it starts with a capital",
				Hint:     "write " + lang.Quote(v.Name) + " for the name",
			})
		}
	}
}

// looksLikeName is false of short names such as P or C1: ontologies have them too, but people mean variables.
func looksLikeName(v *lang.Var) bool { return len(v.Name) >= 3 && v.Name[0] != '_' }

// explainLookUp says why nothing was added, after an axiom that seems to hold capitalised names has failed.
func (s *Session) explainLookUp(clause lang.Clause) {
	if i := slices.IndexFunc(clause.Variables, looksLikeName); i >= 0 && kb.IsAxiomTerm(clause.Term) {
		name := clause.Variables[i].Name
		s.note("%s is a variable, so this was looked up and not added; as a name it needs quotes: %s", name, lang.Quote(name))
	}
}

// standsForName reports whether v is in the place of a name in a query or an axiom, anywhere in a goal.
func standsForName(v *lang.Var, goal lang.Term) bool {
	name, args, _ := lang.Callable(goal)
	if f, ok := formOfPredicate(string(name)); ok && len(args) >= f.arity {
		args = args[:f.arity]
	} else if !kb.IsAxiomTerm(goal) {
		return slices.ContainsFunc(args, func(arg lang.Term) bool { return standsForName(v, arg) })
	}
	return slices.Contains(lang.Variables(lang.List(args...)), v)
}
