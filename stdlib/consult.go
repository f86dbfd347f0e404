package stdlib

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"tornado/kb"
	"tornado/kb/owlfile"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
)

// consult loads a file or a list of them. Unless again is set, it passes over those that are loaded.
func (s *Session) consult(ctx context.Context, file lang.Term, again bool) error {
	if files, ok := lang.Slice(file); ok {
		for _, file := range files {
			if err := s.consult(ctx, file, again); err != nil {
				return err
			}
		}
		return nil
	}
	if isProvided(file) {
		return nil
	}
	o, err := s.locate(file)
	if err != nil {
		return err
	}
	open := slices.ContainsFunc(s.loading, func(outer *program) bool { return outer.source == o.source })
	switch {
	case open && again:
		s.warn("%s is being loaded already, and is not loaded within itself", o.path)
	case again || !open && !slices.ContainsFunc(s.kb.Sources(), func(old kb.Source) bool { return old.Name == o.source }):
		return s.load(ctx, o)
	}
	return nil
}

// load replaces what a file gave before, and reports on it.
func (s *Session) load(ctx context.Context, o origin) error {
	start := time.Now()
	defer s.watch.retitle(s.watch.retitle("loading " + filepath.Base(o.path)))
	text, err := o.open()
	if err != nil {
		return err
	}
	var loaded kb.Loaded
	if text.Syntax == owlfile.Thea {
		loaded, err = s.loadProgram(ctx, o, text)
	} else if loaded, err = owlfile.Load(ctx, s.kb, text, s.fileOptions()); err == nil {
		s.machine.Forget(o.source)
		s.notifyAll(loaded.Warnings)
	}
	if err != nil {
		return err
	}
	s.loads++
	if s.options.Notify == nil {
		return nil
	}
	if n := len(loaded.Combined); n > 1 {
		s.note("%d axioms have several probabilities, which combine as independent evidence", n)
	} else if n == 1 {
		s.noteEvidence(loaded.Combined[0])
	}
	s.note("loaded %s: %s, %d uncertain, %s, %s", o.path, report.Count(loaded.Logical, "axiom"), loaded.Uncertain,
		s.kb.Expressivity(), report.Duration(time.Since(start)))
	return nil
}

// source names the file on whose behalf axioms are added just now. It is "" for what is typed.
func (s *Session) source() string {
	if len(s.loading) == 0 {
		return ""
	}
	return s.loading[len(s.loading)-1].source
}

// credit counts what a directive has added among the axioms of its file.
func (s *Session) credit(loaded kb.Loaded) {
	if len(s.loading) > 0 {
		s.loading[len(s.loading)-1].count(loaded)
	}
}

// loadProgram loads a Prolog file as one transaction of both the knowledge base and the machine.
func (s *Session) loadProgram(ctx context.Context, o origin, text owlfile.Text) (kb.Loaded, error) {
	p, err := s.readProgram(ctx, o, text)
	if err != nil {
		return kb.Loaded{}, err
	}
	clauses, formulas, done := s.machine.Snapshot(), s.formulas, false
	s.loading = append(s.loading, p)
	defer func() {
		if s.loading = s.loading[:len(s.loading)-1]; !done {
			s.machine.Restore(clauses)
			s.formulas = formulas
		}
	}()
	err = s.kb.Edit(func() error {
		s.kb.Unload(o.source)
		s.machine.Forget(o.source)
		return s.run(ctx, p)
	})
	done = err == nil
	return p.loaded, err
}

// run adds the passages of a program in turn, with the goal that ends each. It reads all the axioms
// first, so that no goal of a file with a faulty one is run.
func (s *Session) run(ctx context.Context, p *program) error {
	p.readAxioms(ctx, s.kb, p.passages)
	p.declarePrefixes(s.kb)
	var last []lang.Clause
	for i := range p.passages {
		passage := &p.passages[i]
		for _, rule := range passage.rules {
			p.blame(rule.Place, s.machine.AddClause(rule.Term, p.source))
		}
		if p.add(ctx, s.kb, passage); ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if p.failed || passage.goal.Term == nil {
			continue
		}
		if goal, ok := initialization(passage.goal.Term); ok {
			last = append(last, lang.Clause{Term: lang.NewCompound(":-", goal), Place: passage.goal.Place})
			continue
		}
		loads, prefixes := s.loads, len(s.kb.Prefixes())
		if err := s.runGoal(ctx, p, passage.goal); err != nil {
			return err
		}
		if s.loads != loads || len(s.kb.Prefixes()) != prefixes {
			p.readAxioms(ctx, s.kb, p.passages[i+1:]) // their names may now mean something else
		}
	}
	if !p.failed {
		p.report(s.kb.Unattached(p.source)...)
	}
	for _, goal := range last {
		if err := s.runGoal(ctx, p, goal); err != nil {
			return err
		}
	}
	return s.flush(p)
}

// initialization recognises a directive whose goal waits for the end of the file.
func initialization(directive lang.Term) (goal lang.Term, ok bool) {
	args, ok := lang.Match(directive, ":-", 1)
	if !ok {
		return nil, false
	}
	name, args, _ := lang.Callable(args[0])
	if name != "initialization" || len(args) == 0 || len(args) > 2 || len(args) == 2 && args[1] == lang.Atom("now") {
		return nil, false
	}
	if len(args) == 2 && args[1] == lang.Atom("main") {
		halt := func(code lang.Int) lang.Term { return lang.NewCompound("halt", code) }
		return lang.NewCompound(";", lang.NewCompound("->", args[0], halt(0)), halt(1)), true
	}
	return args[0], true
}

// runGoal runs a directive or a query of a file. It returns only the errors that end the load at once.
func (s *Session) runGoal(ctx context.Context, p *program, clause lang.Clause) error {
	if p.failed {
		return nil
	}
	s.notifyAll(p.takeMessages())
	marked := clause.Term.(*lang.Compound)
	clause.Term = marked.Args[0]
	if marked.Functor == "?-" && s.options.Echo != nil {
		var halt *prolog.Halt
		s.options.Echo(trimPrompt(clause.Text), func(yield func(Answer, error) bool) {
			s.solve(ctx, clause, func(a Answer, err error) bool { return !errors.As(err, &halt) && yield(a, err) })
		})
		if halt != nil {
			return halt
		}
		return context.Cause(ctx)
	}
	err := s.directive(ctx, clause.Term, clause.Place)
	if _, halts := errors.AsType[*prolog.Halt](err); halts {
		return err
	}
	p.blame(clause.Place, err)
	return context.Cause(ctx)
}

// directive runs a goal silently, and warns if it fails.
func (s *Session) directive(ctx context.Context, goal lang.Term, at lang.Place) error {
	ok, err := s.once(ctx, goal)
	if !ok && err == nil {
		s.notify(lang.Diagnostic{Place: at, Severity: lang.Warning, Message: fmt.Sprintf("the directive %s failed", s.show(goal))})
	}
	return err
}

// flush returns all that there is to say about a program if some of it is an error, and otherwise says it.
func (s *Session) flush(p *program) error {
	messages := p.takeMessages()
	if p.failed {
		return messages
	}
	s.notifyAll(messages)
	return nil
}

// readAxioms returns the logical axioms of a file without loading it. Goals and rules in it are ignored.
func (s *Session) readAxioms(ctx context.Context, o origin) ([]kb.Expr, error) {
	text, err := o.open()
	if err != nil {
		return nil, err
	}
	scratch := kb.New()
	if text.Syntax == owlfile.Thea {
		p, err := s.readProgram(ctx, o, text)
		if err != nil {
			return nil, err
		}
		p.readAxioms(ctx, s.kb, p.passages)
		for i := range p.passages {
			p.add(ctx, scratch, &p.passages[i])
		}
		if err := cmp.Or(context.Cause(ctx), s.flush(p)); err != nil {
			return nil, err
		}
	} else {
		ontology, err := owlfile.Read(ctx, s.kb, text, s.fileOptions())
		if err != nil {
			return nil, err
		}
		loaded, err := ontology.AddTo(ctx, scratch, o.source)
		if err != nil {
			return nil, err
		}
		s.notifyAll(loaded.Warnings)
	}
	var axioms []kb.Expr
	for _, a := range scratch.All() {
		if a.Expr.Op.IsLogical() {
			axioms = append(axioms, a.Expr)
		}
	}
	return axioms, nil
}
