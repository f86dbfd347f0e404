package stdlib

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
)

func (s *Session) defineEditing() {
	s.command("add_axiom", 1, func(_ *prolog.Call, args []lang.Term) error { return s.addAxioms(args[0]) })
	s.command("add_axioms", 1, func(_ *prolog.Call, args []lang.Term) error {
		axioms, err := s.list(args[0], "a list of axioms")
		if err != nil {
			return err
		}
		return s.addAxioms(axioms...)
	})
	s.command("remove_axiom", 1, func(_ *prolog.Call, args []lang.Term) error { return s.removeAxioms(args[0]) })
	s.command("remove_axioms", 1, func(_ *prolog.Call, args []lang.Term) error {
		axioms, err := s.list(args[0], "a list of axioms")
		if err != nil {
			return err
		}
		return s.removeAxioms(axioms...)
	})
	s.command("set_probability", 2, func(_ *prolog.Call, args []lang.Term) error {
		id, err := s.storedAxiom(args[0])
		if err != nil {
			return err
		}
		p, err := s.number(args[1], 1, "a probability from 0 to 1")
		switch {
		case err != nil:
			return err
		case !s.kb.Axiom(id).Expr.Op.IsLogical():
			return s.badArgument("axiom", args[0], "a logical axiom")
		case p == 1:
			return s.setProbability(id)
		}
		return s.setProbability(id, p)
	})
	s.command("clear_kb", 0, func(*prolog.Call, []lang.Term) error {
		s.kb.Clear()
		return nil
	})
	s.predicate("undo", 0, func(*prolog.Call, []lang.Term) (bool, error) { return s.undo(), nil })
}

// addAxioms adds all the axioms or none.
func (s *Session) addAxioms(axioms ...lang.Term) error {
	document, err := s.readTerms(axioms)
	if err != nil {
		return err
	}
	loaded, err := s.addDocument(document)
	for _, id := range loaded.Combined {
		s.noteEvidence(id)
	}
	return err
}

// readTerms reads axioms that a goal gives.
func (s *Session) readTerms(axioms []lang.Term) (*kb.Document, error) {
	scope, document := s.kb.NewScope(), &kb.Document{}
	for _, t := range axioms {
		if err := queryForAxiom(t); err != nil {
			return nil, isoError(err, "domain_error", lang.Atom("axiom"), t)
		}
		if !kb.IsAxiomTerm(t) {
			return nil, s.notAnAxiom(t)
		}
		scope.Declare(t)
	}
	for _, t := range axioms {
		if err := scope.Read(document, t, lang.Place{}); err != nil {
			if !lang.Ground(t) {
				return nil, isoError(err, "instantiation_error")
			}
			return nil, isoError(err, "domain_error", lang.Atom("axiom"), t)
		}
	}
	return document, nil
}

// queryForAxiom is the error for a query that stands where the like axiom should, or nil.
func queryForAxiom(t lang.Term) error {
	if args, ok := lang.Match(t, "::", 2); ok {
		t = args[1]
	}
	name, args, _ := lang.Callable(t)
	if f, ok := formNamed(name); ok && len(args) == f.arity && f.rest == nil {
		return fmt.Errorf("%s asks a question; to state this, write %s", name, f.axiom)
	}
	return nil
}

// notAnAxiom is the error for a term that should be an axiom without variables.
func (s *Session) notAnAxiom(t lang.Term) error {
	if message := nearMiss(t); message != "" {
		return isoError(errors.New(message), "domain_error", lang.Atom("axiom"), t)
	}
	if kb.IsAxiomTerm(t) {
		return s.unbound(t)
	}
	return s.badArgument("axiom", t, "an axiom")
}

// nearMiss says why a term looks meant as an axiom, where it is not being kept as a fact.
func nearMiss(t lang.Term) string {
	message, _ := kb.NearMiss(t)
	return strings.Replace(message, ", so this is an ordinary Prolog fact", "", 1)
}

// addDocument adds what a goal gives, on behalf of the file that is being loaded or else of the user.
func (s *Session) addDocument(d *kb.Document) (kb.Loaded, error) {
	all := slices.Concat(d.Axioms, d.Notes)
	old := make([]*kb.Axiom, len(all))
	for i := range all {
		old[i] = s.stored(all[i].Expr)
	}
	loaded, err := s.kb.Load(s.source(), d)
	if err != nil {
		return loaded, err
	}
	s.credit(loaded)
	s.notifyAll(loaded.Warnings)
	for i, a := range all {
		if id, ok := s.kb.Find(a.Expr); ok {
			s.touch(id, old[i])
		} else if len(s.loading) == 0 { // a file may yet state it, and is checked at its end
			s.warn("%s is not in the knowledge base, and an annotation does not add it", s.show(a.Expr.Term()))
		}
	}
	return loaded, nil
}

// stored returns the axiom of the knowledge base that equals e, or nil.
func (s *Session) stored(e kb.Expr) *kb.Axiom {
	if id, ok := s.kb.Find(e); ok {
		return s.kb.Axiom(id)
	}
	return nil
}

// enterAxiom adds an axiom that was typed alone, and says what came of it.
func (s *Session) enterAxiom(t lang.Term) error {
	document, err := s.readTerms([]lang.Term{t})
	if err != nil {
		return err
	}
	all := slices.Concat(document.Axioms, document.Notes)
	if len(all) == 0 {
		s.notifyAll(document.Warnings)
		return nil
	}
	old := s.stored(all[0].Expr)
	if _, err := s.addDocument(document); err != nil {
		return err
	}
	if now := s.stored(all[0].Expr); now != nil {
		s.note("%s", describeEntry(old, now))
	}
	return nil
}

// describeEntry words the step from one state of an axiom, nil if it was absent, to the next.
func describeEntry(old, now *kb.Axiom) string {
	chance := ""
	if len(now.Probabilities) > 0 {
		chance = " with probability " + report.Number(now.Probability())
	}
	switch {
	case old == nil:
		return "added" + chance
	case len(now.Probabilities) > len(old.Probabilities) && len(old.Probabilities) == 0:
		return "was certain, and is now there" + chance
	case len(now.Probabilities) > len(old.Probabilities):
		return "added as independent evidence: " + combination(now) + "; set_probability/2 replaces them"
	case len(now.Annotations) > len(old.Annotations):
		return "annotated"
	}
	return "already there" + chance
}

func combination(a *kb.Axiom) string {
	pieces := make([]string, len(a.Probabilities))
	for i, p := range a.Probabilities {
		pieces[i] = report.Number(p)
	}
	return report.Join(pieces) + " combine to " + report.Number(a.Probability())
}

func (s *Session) noteEvidence(id kb.ID) {
	if a := s.kb.Axiom(id); a != nil && s.firstTime("evidence") {
		s.note("%s has independent evidence: %s", s.show(a.Expr.Term()), combination(a))
	}
}

// setProbability replaces the evidence for an axiom.
func (s *Session) setProbability(id kb.ID, evidence ...float64) error {
	s.touch(id, s.kb.Axiom(id))
	return s.kb.SetProbability(id, evidence...)
}

// removeAxioms is one edit. As in TRILL, an axiom that is absent does not make it fail.
func (s *Session) removeAxioms(axioms ...lang.Term) error {
	var found []match
	for _, t := range axioms {
		if !kb.IsAxiomTerm(t) || !lang.Ground(t) {
			return s.notAnAxiom(t)
		}
		if m, ok := s.exactly(t); ok {
			found = append(found, m)
			continue
		}
		hint := ""
		if _, err := s.kb.Query(t); errors.As(err, new(*kb.NameError)) {
			hint = fmt.Sprintf(" (%v)", err)
		}
		s.warn("%s is not removed, since it is not in the knowledge base%s", s.show(t), hint)
	}
	return s.kb.Edit(func() error {
		for _, m := range found {
			s.remove(m)
		}
		return nil
	})
}

func (s *Session) remove(m match) {
	if m.annotation.Op == 0 {
		s.kb.Remove(m.id)
	} else if a := s.kb.Axiom(m.id); a != nil {
		s.touch(m.id, a)
		s.kb.RemoveAnnotation(m.id, m.annotation)
	}
}

func (s *Session) undo() bool {
	change, ok := s.kb.Undo()
	if !ok {
		s.warn("there is nothing to undo")
		return false
	}
	var parts []string
	part := func(n int, outcome string) {
		if n > 0 {
			parts = append(parts, report.Count(n, "axiom")+" "+outcome)
		}
	}
	part(change.Added, "taken out")
	part(change.Removed, "put back")
	part(change.Changed, "as before")
	s.acknowledge("%s", strings.TrimSuffix("undone: "+report.Join(parts), ": "))
	return true
}
