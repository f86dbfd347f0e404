package stdlib

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

func (s *Session) notify(d lang.Diagnostic) {
	if s.options.Notify == nil {
		return
	}
	if s.watch != nil {
		s.watch.hush()
	}
	s.options.Notify(d)
}

func (s *Session) notifyAll(messages []lang.Diagnostic) {
	for _, d := range messages {
		s.notify(d)
	}
}

// acknowledge is a note for someone at the prompt. Programs and directives do without.
func (s *Session) acknowledge(format string, args ...any) {
	if s.watch.shown != nil {
		s.note(format, args...)
	}
}

func (s *Session) note(format string, args ...any) {
	s.notify(lang.Diagnostic{Severity: lang.Note, Message: fmt.Sprintf(format, args...)})
}

func (s *Session) warn(format string, args ...any) {
	s.notify(lang.Diagnostic{Severity: lang.Warning, Message: fmt.Sprintf(format, args...)})
}

// firstTime reports whether the running goal has yet to warn about a subject, so that a loop warns once.
func (s *Session) firstTime(subject string) bool {
	if s.watch.warned[subject] {
		return false
	}
	if s.watch.warned == nil {
		s.watch.warned = map[string]bool{}
	}
	s.watch.warned[subject] = true
	return true
}

// A noteWriter turns the lines that the machine writes to standard error, such as those of time/1, into notes.
type noteWriter struct {
	session *Session
	partial []byte
}

func (w *noteWriter) Write(p []byte) (int, error) {
	w.partial = append(w.partial, p...)
	for {
		line, rest, ok := bytes.Cut(w.partial, []byte("\n"))
		if !ok {
			return len(p), nil
		}
		w.session.note("%s", bytes.TrimPrefix(line, []byte("% ")))
		w.partial = rest
	}
}

// warnOfShare says how much of a probability comes from inconsistent worlds.
func (s *Session) warnOfShare(chance tableau.Chance) {
	if chance.Inconsistent > 0 && s.firstTime("share "+report.Number(chance.Inconsistent)) {
		s.notify(lang.Diagnostic{
			Severity: lang.Warning,
			Message: fmt.Sprintf("inconsistent worlds give %s of this %s (%.3g%%)",
				report.Number(chance.Inconsistent), report.Number(chance.P), 100*chance.Inconsistent/chance.P),
			Hint: "why(inconsistent_theory) shows the conflict, and prob(Query, consistent, P) leaves them out",
		})
	}
}

// A conflict remembers whether one version of the knowledge base, with all its axioms, is known to be inconsistent.
type conflict struct {
	checked, found bool
	version        uint64
}

// warnOfConflict explains a "yes" that an inconsistent knowledge base would give to anything. The answer
// stands either way, so the check gives up before it would be felt.
func (s *Session) warnOfConflict(ctx context.Context) {
	const patience = 250 * time.Millisecond
	if version := s.kb.Version(); !s.conflict.checked || s.conflict.version != version {
		ctx, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		found, err := s.reasoner.Entails(ctx, tableau.Inconsistency())
		s.conflict = conflict{checked: true, found: found && err == nil, version: version}
	}
	if s.conflict.found && s.firstTime("conflict") {
		s.notify(lang.Diagnostic{
			Severity: lang.Warning,
			Message:  "the axioms together are inconsistent, so every query follows",
			Hint:     "why(inconsistent_theory) shows the conflict",
		})
	}
}

func isInconsistency(q kb.Expr) bool {
	return q.Op == kb.SubClassOf && q.Args[0].IRI() == kb.Thing && q.Args[1].IRI() == kb.Nothing
}

// show writes a term for a message.
func (s *Session) show(t lang.Term) string {
	const longest = 300 // characters
	names := map[*lang.Var]string{}
	for _, v := range lang.Variables(t) {
		names[v] = cmp.Or(v.Name, "_")
	}
	text := lang.Style{Quoted: true, Ops: s.machine.Ops, FloatDigits: 15, Names: names}.Format(s.Shorten(t))
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

// isoError returns an error that catch/3 sees as error(Formal, _), and that people see as cause.
func isoError(cause error, formal lang.Atom, args ...lang.Term) error {
	var t lang.Term = formal
	if len(args) > 0 {
		t = lang.NewCompound(formal, args...)
	}
	return &prolog.Error{Term: lang.NewCompound("error", t, lang.NewVar("")), Cause: cause}
}

// badArgument is a domain error that says what was wanted, or an instantiation error for a variable.
func (s *Session) badArgument(domain lang.Atom, culprit lang.Term, wanted string) error {
	if _, unbound := culprit.(*lang.Var); unbound {
		return isoError(fmt.Errorf("expected %s, found the variable %s", wanted, s.show(culprit)), "instantiation_error")
	}
	return isoError(fmt.Errorf("expected %s, found %s", wanted, s.show(culprit)), "domain_error", domain, culprit)
}

// unbound is the error for a query or axiom that has variables where it may not.
func (s *Session) unbound(t lang.Term) error {
	return isoError(fmt.Errorf("%s must have no variables here; a name that starts with a capital needs quotes", s.show(t)), "instantiation_error")
}

// ball gives the errors of the knowledge base and the reasoner the ISO terms that a program would catch.
func ball(err error) error {
	if err == nil {
		return nil
	}
	if _, ok := err.(*prolog.Error); ok {
		return err
	}
	if name, ok := errors.AsType[*kb.NameError](err); ok {
		if name.Ambiguous {
			return isoError(err, "domain_error", lang.Atom("unambiguous_name"), lang.Atom(name.Name))
		}
		return isoError(err, "existence_error", lang.Atom("entity"), lang.Atom(name.Name))
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok && errors.Is(err, fs.ErrNotExist) {
		return isoError(err, "existence_error", lang.Atom("source_sink"), lang.Atom(path.Path))
	}
	switch {
	case errors.Is(err, tableau.ErrBudget), errors.Is(err, tableau.ErrTooLarge):
		return isoError(err, "resource_error", lang.Atom("memory"))
	case errors.Is(err, context.DeadlineExceeded):
		return isoError(err, "resource_error", lang.Atom("time"))
	case errors.Is(err, tableau.ErrImpossible):
		return isoError(err, "evaluation_error", lang.Atom("undefined"))
	}
	return err
}

// unknownPredicate explains a call that was surely meant as an axiom, or to leave. The machine words the other cases.
func (s *Session) unknownPredicate(name lang.Atom, arity int) error {
	var message string
	if arity > 0 {
		args := make([]lang.Term, arity)
		for i := range args {
			args[i] = lang.NewVar("")
		}
		message = nearMiss(lang.NewCompound(name, args...))
	} else if name == "exit" || name == "quit" {
		message = fmt.Sprintf("unknown predicate %s/0; halt. leaves the shell", name)
	}
	if message == "" {
		return nil
	}
	return isoError(errors.New(message), "existence_error", lang.Atom("procedure"), lang.NewCompound("/", name, lang.Int(arity)))
}

// suggestion gives "; perhaps ..." for the words near a misspelt one, or "".
func suggestion(word string, known []string) string {
	return perhaps(lang.Suggest(word, slices.Values(known)))
}

func perhaps(names []string) string { return strings.TrimSuffix("; "+lang.Perhaps(names), "; ") }
