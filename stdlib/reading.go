package stdlib

import (
	"bufio"
	"context"
	"errors"
	"io"
	"iter"
	"slices"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

func (s *Session) defineReading() {
	s.command("why", 1, s.why)
	s.command("caveats", 0, s.listCaveats)
	s.command("draw", 2, s.draw)
	s.command("hierarchy", 0, func(c *prolog.Call, _ []lang.Term) error {
		h, err := s.hierarchy(c.Context())
		if err != nil {
			return err
		}
		return s.print(s.printer().Hierarchy(h))
	})
	s.command("listing", 0, func(c *prolog.Call, _ []lang.Term) error {
		return s.listing(c.Context(), s.kb.Prefixes(), s.axiomsWhere(func(*kb.Axiom) bool { return true }), s.machine.Program())
	})
	s.command("listing", 1, s.listingOf)
	s.generator("kb_property", 1, s.property)
}

func (s *Session) printer() report.Printer { return report.Printer{KB: s.kb, Width: s.width()} }

func (s *Session) print(text string) error {
	_, err := io.WriteString(s.machine.Out, text)
	return err
}

func (s *Session) hierarchy(ctx context.Context) (tableau.Hierarchy, error) {
	h, err := s.reasoner.Hierarchy(ctx)
	s.warnOfCaveats()
	if err == nil && h.Inconsistent {
		err = errors.New("the axioms together are inconsistent, so no class can have a member and there is no hierarchy; why(inconsistent_theory) shows the conflict")
	}
	return h, err
}

func (s *Session) axiomsWhere(wanted func(*kb.Axiom) bool) iter.Seq[*kb.Axiom] {
	return func(yield func(*kb.Axiom) bool) {
		for _, a := range s.kb.All() {
			if wanted(a) && !yield(a) {
				return
			}
		}
	}
}

// listing prints clauses, with names as short as queries allow.
func (s *Session) listing(ctx context.Context, prefixes []kb.Prefix, axioms iter.Seq[*kb.Axiom], predicates []prolog.Indicator) error {
	out, width := bufio.NewWriter(s.machine.Out), s.width()
	style := lang.Style{Quoted: true, Spaced: true, Ops: s.machine.Ops}
	for _, p := range prefixes {
		out.WriteString(lang.FullStop(style.Format(prefixTerm("kb_prefix", p))) + "\n")
	}
	for a := range axioms {
		for _, clause := range clausesOf(a) {
			lead := ""
			if args, ok := lang.Match(clause, "::", 2); ok {
				lead, clause = args[0].String()+" :: ", args[1]
			}
			if _, err := out.WriteString(lead + style.Layout(s.Shorten(clause), len(lead), width-1) + ".\n"); err != nil {
				return err
			}
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	for _, predicate := range predicates {
		out.WriteString(s.machine.Listing(predicate))
	}
	return out.Flush()
}

// listingOf prints a kind of axiom, a predicate, or what mentions an entity.
func (s *Session) listingOf(c *prolog.Call, args []lang.Term) error {
	subject, arity := args[0], lang.Int(-1)
	if parts, ok := lang.Match(subject, "/", 2); ok {
		subject = parts[0]
		if n, ok := parts[1].(lang.Int); ok {
			arity = n
		}
	}
	name, isText := lang.Text(subject)
	if parts, ok := lang.Match(subject, ":", 2); ok {
		prefix, _ := lang.Text(parts[0])
		name, isText = lang.Text(parts[1])
		name = prefix + ":" + name
	}
	if !isText {
		return s.badArgument("name", subject, "the name of a predicate, a kind of axiom or an entity")
	}
	predicates := slices.DeleteFunc(s.machine.Program(), func(p prolog.Indicator) bool {
		return string(p.Name) != name || arity >= 0 && p.Arity != int(arity)
	})
	var prefixes []kb.Prefix
	if name == "kb_prefix" {
		prefixes = s.kb.Prefixes()
	}
	isKind := name == "kb_prefix" || slices.ContainsFunc(kb.Constructors(), func(c kb.Constructor) bool { return c.Axiom && c.Name == name })
	entity, err := s.kb.Resolve(name, kb.AnyKind)
	if err != nil && !isKind && len(predicates) == 0 {
		return err
	}
	return s.listing(c.Context(), prefixes, s.axiomsWhere(func(a *kb.Axiom) bool {
		wanted := a.Expr.Op.String() == name
		if entity != "" {
			a.Expr.Walk(func(e kb.Expr) { wanted = wanted || e.IRI() == entity })
		}
		return wanted
	}), predicates)
}

var propertyNames = []string{"logical_axioms/1", "probabilistic_axioms/1", "classes/1", "properties/1", "individuals/1", "expressivity/1", "skipped/1"}

func (s *Session) property(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
	names := propertyNames
	if _, unbound := args[0].(*lang.Var); !unbound {
		indicator, err := s.oneAmong("property", args[0], names)
		if err != nil {
			return nil, err
		}
		names = []string{indicator}
	}
	counts := s.kb.Counts()
	numbers := map[string]int{
		"logical_axioms": counts.Logical, "probabilistic_axioms": counts.Probabilistic, "classes": counts.Classes,
		"properties": counts.Properties, "individuals": counts.Individuals, "skipped": counts.Skipped,
	}
	return among(functors(names), func(name string) (bool, error) {
		var value lang.Term = lang.Int(numbers[name])
		if name == "expressivity" {
			value = lang.Atom(s.kb.Expressivity())
		}
		return c.Unify(args[0], lang.NewCompound(lang.Atom(name), value)), nil
	}), nil
}
